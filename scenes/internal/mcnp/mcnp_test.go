package mcnp

import (
	"context"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/scenes/internal/deck"
)

// files is a folder in memory.
type files map[string]string

func (f files) read(path string) (string, error) {
	if content, found := f[filepath.ToSlash(path)]; found {
		return content, nil
	}
	return "", fs.ErrNotExist
}

// titled writes a deck on one line, with ";" for a line's end and "|" for a blank line.
func titled(cards string) string {
	return "title\n" + strings.NewReplacer("; ", "\n", " | ", "\n\n").Replace(cards) + "\n"
}

func read(t testing.TB, content string) *deck.Deck {
	t.Helper()
	d, err := parse(t.Context(), "deck", content, files{}.read)
	if err != nil {
		t.Fatalf("%v\nin\n%s", err, content)
	}
	return d
}

// probe is a point and the cell that holds it, or 0 for none.
type probe struct {
	x, y, z float64
	cell    int
}

func cellAt(model *csg.Model, p geom.Vec) int {
	if cell := model.Locate(p); cell != nil {
		return cell.ID
	}
	return 0
}

func wantCells(t *testing.T, d *deck.Deck, probes ...probe) {
	t.Helper()
	for _, p := range probes {
		if got := cellAt(d.Model, geom.V(p.x, p.y, p.z)); got != p.cell {
			t.Errorf("at %g %g %g: got cell %d, want %d", p.x, p.y, p.z, got, p.cell)
		}
	}
}

// wantShape compares cell 1 with a formula, at points within 6 of the origin.
func wantShape(t *testing.T, d *deck.Deck, inside func(x, y, z float64) bool) {
	t.Helper()
	const points = 3000
	random, hits := rand.New(rand.NewPCG(1, 2)), 0
	for range points {
		x, y, z := 12*random.Float64()-6, 12*random.Float64()-6, 12*random.Float64()-6
		want := inside(x, y, z)
		if got := cellAt(d.Model, geom.V(x, y, z)) == 1; got != want {
			t.Fatalf("at %g %g %g: got inside = %v", x, y, z, got)
		} else if want {
			hits++
		}
	}
	if hits == 0 || hits == points {
		t.Errorf("%d of %d points are inside, which shows nothing", hits, points)
	}
}

func wantSame(t *testing.T, got, want string) {
	t.Helper()
	model := read(t, titled(want)).Model
	wantShape(t, read(t, titled(got)), func(x, y, z float64) bool { return cellAt(model, geom.V(x, y, z)) == 1 })
}

func TestFormsOfACard(t *testing.T) {
	for name, content := range map[string]string{
		"plain":             "t\n1 5 -1 -1 2\n\n1 so 3\n2 pz 1.5\n",
		"blank title":       "\n1 5 -1 -1 2\n\n1 so 3\n2 pz 1.5",
		"message block":     "MESSAGE: o=x\n  r=y\n\nt\n1 5 -1 -1 2\n\n1 so 3\n2 pz 1.5\n",
		"five blanks":       "t\n    1 5 -1\n     -1\n\t2\n\n1 SO\n      3\n2 Pz 1.5\n",
		"ampersand":         "t\n1 5 -1 & $ more\nc between\n-1 &\n2\n\n1 &\nso 3\n2 pz 1.5\n",
		"comments":          "c title\nc\n  C 9 0 -9\n1 5 -1 -1 $ 7\n$ alone\n   c\ttab\n     2\n\n1 so 3\n2 pz 1.5$x\n",
		"Fortran's numbers": "t\n1 5 -1.-2 -1 +2\n\n1 so .03+2\n2 pz 15.d-1\n",
		"keywords":          "t\n1 5 -1 -1 2 imp:n, p=1 imp:#,/ 1 tmp1=2.5-8 ext:n=sx wwn2:n 4 VOL = 3\n\n1 so 3\n2 pz 1.5\n",
		"commas":            "t\n1 5 -1 -1 2 imp:n=1, vol=2, u=0\n\n1 so 3\n2 pz 1.5\n",
		"long lines":        "t\n1 5 -1 -1" + strings.Repeat(" ", 80) + "2\n\n1 so 3\n2 pz 1.5\n",
		"text after data":   "t\n1 5 -1 -1 2\n\n1 so 3\n2 pz 1.5\n\nnps 1\n\nu 7\nread file=none\n",
		"other data cards":  "t\n1 5 -1 -1 2\n\n1 so 3\n2 pz 1.5\n\nfc4 (what) #1\nf4:n (1<2[0 0 0])\ncut:n j 1\n#  si1 sp1\n 1 2\nm5 1001 1\n",
	} {
		t.Run(name, func(t *testing.T) {
			d := read(t, content)
			wantShape(t, d, func(x, y, z float64) bool { return x*x+y*y+z*z < 9 && z > 1.5 })
			if got := d.Model.Root.Cells[0].Material; got != 5 || len(d.Notes) > 0 || !Recognises(content) {
				t.Errorf("got material %d, notes %q, recognised %v", got, d.Notes, Recognises(content))
			}
		})
	}
}

func TestHeadOfAHugeDeck(t *testing.T) {
	for _, line := range []string{"1 1 -2.5 -1\n", "c its history\n"} {
		if !Recognises("t\n" + strings.Repeat(line, 9999)) {
			t.Errorf("many lines %q are not recognised", line)
		}
	}
}

func TestMarginOfAnOldDeck(t *testing.T) {
	var numbered strings.Builder
	for i, line := range []string{"t", "1 5 -1 -1", "      2", "", "1 so 3", "2 pz 1.5", "", "imp:n 1"} {
		fmt.Fprintf(&numbered, "%-80s%08d\n", line, i+1)
	}
	for _, content := range []string{numbered.String(), fmt.Sprintf("t\n%-90sthe cap\n\n1 so 3\n2 pz 1.5\n", "1 5 -1 -1 2")} {
		d := read(t, content)
		wantShape(t, d, func(x, y, z float64) bool { return x*x+y*y+z*z < 9 && z > 1.5 })
		if len(d.Notes) != 1 || !strings.HasPrefix(d.Notes[0], "deck:2: what stands beyond column 80") || !Recognises(content) {
			t.Errorf("got the notes %q, recognised %v, for\n%s", d.Notes, Recognises(content), content)
		}
	}
	// A mistake in a new deck's long line is not passed over.
	for _, cell := range []string{"1 0" + strings.Repeat(" -1", 26) + " 7", fmt.Sprintf("%-90sfill=7", "1 0 -1")} {
		if got := errorOf(t, cell+" | 1 so 1"); !strings.Contains(got, " 7") {
			t.Errorf("%s: got %s", cell, got)
		}
	}
}

func TestOtherTextIsNoDeck(t *testing.T) {
	for _, head := range []string{"", "x y z\n1 0 3\n2 0 4\n3 1 5\n4 0 0\n", "Dear all,\n1 so far so good\n", "v 1 2 3\nf 1 2 3\n", "# x\n1,2,3\n"} {
		if Recognises(head) {
			t.Errorf("%q is taken for a deck", head)
		}
	}
}

func TestShortcuts(t *testing.T) {
	for text, want := range map[string][]float64{
		"7 2r": {7, 7, 7}, "7 r": {7, 7}, "0 3i 8": {0, 2, 4, 6, 8}, "1 i 2 r": {1, 1.5, 2, 2}, "1 1log 100": {1, 10, 100},
		"-1 ilog -4": {-1, -2, -4}, "2 3m .5m": {2, 6, 3}, "1 2j 4 j": {1, 0, 0, 4, 0}, "1 3M 2R": {1, 3, 3, 3},
	} {
		s := &subject{log: &deck.Log{}}
		if got := zeroJumps(s.values(scan(nil, text, 1), 9)); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v (%v)", text, got, want, s.log.Err())
		}
	}
	wantSame(t, "1 0 -1 2i -4 | 1 px 1; 2 py 1; 3 pz 1; 4 so 5", "1 0 -1 -2 -3 -4 | 1 px 1; 2 py 1; 3 pz 1; 4 so 5")
}

func TestRead(t *testing.T) {
	folder := files{
		"run/Cells.txt":    "1 0 -1 trcl=1\nread file parts\\more echo\n",
		"run/parts/more":   "2 0 #1\n",
		"run/parts/shapes": "READ FILE = beside\n\n",
		"run/parts/beside": "1 so 1",
		"run/move":         "tr1 5 0 0\n",
	}
	d, err := parse(t.Context(), "run/deck", titled("read file=Cells.txt | read noecho &; file=parts/shapes | read file=move"), folder.read)
	if err != nil {
		t.Fatal(err)
	}
	wantCells(t, d, probe{5, 0, 0, 1}, probe{0, 0, 0, 2})
	if got := d.Model.Root.Cells[1].Source; len(d.Files) != len(folder) || got != (csg.Source{File: filepath.FromSlash("run/parts/more"), Line: 1}) {
		t.Errorf("got the files %q and the source %v", d.Files, got)
	}
}

func TestNamesComeFromRemarks(t *testing.T) {
	d := read(t, titled("1 1 1 -1 $ -- fuel  pin; 2 2 1 1 | 1 so 1 | m1 $ oxide;      8016 1; m2 1001 1 $ hydrogen"))
	if got := d.Model.Root.Cells[0].Name; got != "fuel pin" || len(d.Model.MaterialNames) != 1 || d.Model.MaterialNames[1] != "oxide" {
		t.Errorf("got %q and %v", got, d.Model.MaterialNames)
	}
}

func FuzzParse(f *testing.F) {
	for _, list := range []map[string]string{mistakes, doubtful} {
		for cards := range list {
			f.Add(titled(cards))
		}
	}
	for _, c := range placements {
		f.Add(titled(c.cards))
	}
	for _, b := range bodies {
		f.Add(titled("1 0 -1.1 1; 2 0 #1 trcl=(1 2 3) | 1 " + b.card))
	}
	f.Fuzz(func(t *testing.T, content string) {
		Recognises(content)
		d, err := parse(context.Background(), "deck", content, files{"a": content, "b": "1 so 1"}.read)
		if err == nil {
			d.Model.Locate(geom.V(0.1, 0.2, 0.3))
			d.Model.Universes()
		} else if !strings.Contains(err.Error(), ":") {
			t.Errorf("the error %q has no place", err)
		}
	})
}
