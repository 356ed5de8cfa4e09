package mcnp

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

const slab1 = " | 1 px 1; 2 px 0"

// mistakes has the whole message for each deck: one mistake gives one error.
var mistakes = map[string]string{
	"1 0 -1; 1 0 1 | 1 so 1":                            "deck:3: cell 1: duplicate number, first defined at deck:2",
	"1 0 -1 | 1 so 1; 1 so 2":                           "deck:5: surface 1: duplicate number, first defined at deck:4",
	"1 0 -1 | 1 so 1 | tr1 1; *tr1 2":                   "deck:7: TR1: duplicate number, first defined at deck:6",
	"1 0 -1;      7 | 1 so 1":                           "deck:3: cell 1: surface 7 is not defined",
	"1 0 -1 #7 | 1 so 1":                                `deck:2: cell 1: cell 7, after "#", is not defined`,
	"1 like 7 but u=0 | 1 so 1":                         "deck:2: cell 1: cell 7, which it is like, is not defined",
	"1 0 -1 fill=7 | 1 so 1":                            "deck:2: cell 1: universe 7, which fills it, is not defined",
	"1 0 -1 trcl=7 | 1 so 1":                            "deck:2: cell 1: transformation TR7 is not defined",
	"1 0 -1.7 | 1 rpp 0 1 0 1 0 1":                      "deck:2: cell 1: surface 1 has no facet 7",
	"1 0 #2; 2 0 #1 | 1 so 1":                           "deck:3: cell 2: #1 makes the cell depend on itself",
	"1 like 1 but | 1 so 1":                             "deck:2: cell 1: is like cell 1, and so like itself",
	"1 0 -1 u=1 | 1 so 1":                               "deck:2: every cell has a U, so none is in the real world",
	"1 0 (-1 | 1 so 1":                                  `deck:2: cell 1: a ")" is missing`,
	"1 0 -1) | 1 so 1":                                  `deck:2: cell 1: unexpected ")" in the geometry`,
	"1 0 -1: | 1 so 1":                                  "deck:2: cell 1: the geometry ends where a surface should follow",
	"1 1 -1,5 -1 | 1 so 1":                              `deck:2: cell 1: unexpected "," in the geometry`,
	"1 1 -1 imp:n=1 | 1 so 1":                           "deck:2: cell 1: has no geometry",
	"1 0 -1 fil=2 | 1 so 1":                             `deck:2: cell 1: unknown keyword "fil"`,
	"1 0 -1 imp:n=1 -1 | 1 so 1":                        `deck:2: cell 1: IMP:N takes one value, but "-1" follows it`,
	"1 0 -1 vol=1 -1 | 1 so 1":                          `deck:2: cell 1: VOL takes one value, but "-1" follows it`,
	"1 0 -1; 1 so 1":                                    "deck:3: this is a surface card; the blank line before the surfaces is missing",
	"1 0 -1 | 2 0 1 | 1 so 1":                           "deck:4: this is a cell card, but the blank line before it has ended the cells",
	"1 0 -1":                                            "deck: the deck has no surface cards, which follow the cells after a blank line",
	"1 0 -1 | 1 sphere 1":                               `deck:4: surface 1: unknown mnemonic "sphere"`,
	"1 0 -1 | 1 c/z 1 2":                                "deck:4: surface 1: C/Z has 2 values but needs 3",
	"1 0 -1 | 1 so 1.2.3":                               `deck:4: surface 1: "1.2.3" is not a number`,
	"1 0 -1 | 1 so 1e99":                                "deck:4: surface 1: 1e99 is beyond the limit of 1e+60",
	"1 0 -1 | 1 rcc 0 0 0 0 0 0 1":                      "deck:4: surface 1: these values give no surface",
	"1 0 -1 | 1 p 0 0 0 1 1 1 2 2 2":                    "deck:4: surface 1: the plane's three points lie on one line",
	"1 0 -1 | 1 z -5 4 3 0 5 4":                         "deck:4: surface 1: the three points lie on different sheets of a hyperboloid",
	"1 0 -1 | 1 so 1 | tr1 0 0 0 1 0":                   "deck:6: TR1: the rotation has 2 values, which are not whole rows or columns",
	"1 0 -1 | 1 so 1 | u 0 0":                           "deck:6: U: has 2 entries for 1 cells",
	"1 0 -1 | 1 so 1 | embed1 x=y":                      "deck:6: EMBED1: an embedded mesh cannot be read; only CSG geometry can",
	"[ S u r f a c e ]; 1 so 1; [Cell]; 1 0 -1; 2 -1 1": "deck:2: this section is of a PHITS input, which cannot be read; only MCNP's can",
	"read file=none | 1 so 1":                           "deck:2: READ: there is no file none",
	"read file=a | 1 so 1":                              "a:1: READ: a reads itself",

	"1 0 -1 fill=1; 2 0 -1 u=1 fill=2; 3 0 -1 u=2 fill=1 | 1 so 1":     "deck:4: universe 1 contains itself: 1 holds 2 holds 1",
	"1 0 -1 fill=1; 2 0 -1 2 u=1 lat=1 fill=0:2 0:0 0:0 1 1" + slab1:   "deck:3: cell 2: the FILL array has 2 entries for 3 elements",
	"1 0 -1 fill=1; 2 0 -1 -2 u=1 lat=1 fill=1" + slab1:                "deck:3: cell 2: planes 1 and 2 on the card are not opposite faces of the lattice's element",
	"1 0 -1 fill=1; 2 0 -1 2 u=1 lat=2 fill=1" + slab1:                 "deck:3: cell 2: the element has 2 planes; LAT=1 needs 2, 4 or 6, and LAT=2 needs 6 or 8",
	"1 0 -1 2 lat=1 fill=0:9999 0:9999 0:9999 1 999999999999r" + slab1: "deck:2: cell 1: the lattices have more than the limit of 50000000 elements",
	"1 0 -1 | 1 so 1 999999999999r":                                    "deck:4: surface 1: more than the 100 entries that there is room for",
	"1 0 " + strings.Repeat("(", 2000) + " | 1 so 1":                   "deck:2: cell 1: parentheses are nested deeper than the limit of 1000",
}

func errorOf(t *testing.T, cards string) string {
	t.Helper()
	_, err := parse(t.Context(), "deck", titled(cards), files{"a": "read file=a"}.read)
	if err == nil {
		t.Fatalf("%.80s: no error", cards)
	}
	return err.Error()
}

func TestMistakesAreNamed(t *testing.T) {
	for cards, want := range mistakes {
		if got := errorOf(t, cards); got != want {
			t.Errorf("%.80s:\n got %s\nwant %s", cards, got, want)
		}
	}
}

func TestAllMistakesComeInOneRun(t *testing.T) {
	got := errorOf(t, "1 0 -7 8 fill=9; 1 0 #6; 3 0 -1 u=2 fill=2; 4 0 -1 2 lat=1 u=3 fill=0:1 0:0 0:0 3 | 1 px 1; 2 px 0; 2 px")
	var lines []string
	for line := range strings.Lines(got) {
		lines = append(lines, strings.Split(line, ":")[1])
	}
	if want := strings.Fields("2 2 2 3 3 4 5 9 9"); !slices.Equal(lines, want) {
		t.Errorf("got errors on the lines %v, want %v:\n%s", lines, want, got)
	}
}

func TestLimitsAreNamed(t *testing.T) {
	if testing.Short() {
		t.Skip("fills the limit on sides")
	}
	doubling, nested := "1 0 -1", "1 0 -1 fill=2"
	for i := 2; i < 200; i++ {
		doubling += fmt.Sprintf("; %d 0 (#%d:1) (#%[2]d:-1)", i, i-1)
		nested += fmt.Sprintf("; %d 0 -1 u=%[1]d fill=%d", i, (i+1)%200)
	}
	for cards, want := range map[string]string{doubling: "limit of 10000000 sides", nested: "limit of 100 levels"} {
		if got := errorOf(t, cards+" | 1 so 1"); !strings.Contains(got, want) || strings.Contains(got, "\n") {
			t.Errorf("got %q, want one error with %q", got, want)
		}
	}
}

// doubtful has decks that are read, with a warning that has the given words.
var doubtful = map[string]string{
	"1 0 -1 | 1 sq -1 -1 -1 0 0 0 4 0 0 0":           "deck:4: surface 1: readers differ on the sense of an SQ",
	"1 0 -1 | 1 ell 0 0 0 0 0 2 3":                   "an ELL by its foci",
	"1 0 -1.1 | 1 trc 0 0 0 0 0 1 2 1":               "both sheets",
	"1 0 -1 | 1 x 0 1 1 2 2 3":                       "one sheet of a cone",
	"1 0 -1; 2 0 #1 trcl=(1 0 0) | 1 so 1":           "its TRCL does not move #1",
	"1000 0 -1 trcl=(1 0 0); 2 0 1000001 | 1 so 1":   "only for cells below 1000",
	"1 0 -1 | 1 so 1 | trcl 1; tr1 1":                "TRCL as a data card",
	"1 0 -1 | 1 so 1 | tr1 0 0 0 0 1 0":              "gives one axis",
	"1 0 -1 | 1 so 1 | tr1 0 0 0 1 .1 0 0 1 0 0 0 1": "0.1 rad from right angles",
	"1 0 -1 | 1 so 1 | imp:n 1 1":                    "has 2 entries for 1 cells",
	"1 0 -1 imp:n=1 | 1 so 1 | imp:n 0":              "cell 1 has this parameter already",
	"1 3 1 -1 | 1 so 1 | m1 1001 1":                  "material 3 has no M card",
	"1 0 -1 fill=1; 2 0 -1 2 u=1 lat=1" + slab1:      "every element holds the cell's own material",
	"1 0 -1; 2 like 1 u=1 | 1 so 1":                  "LIKE has no BUT",
	"1 0 -1 | 1 so 1 | uran 1 1 1 1":                 "random moves",
	"1 0 -1 | \n1 so 1":                              "deck:4: this blank line is skipped",
	"1 0 -1; c---- | 1 so 1":                         "taken as a comment",
	"1 0 -1 | 1 s 0,0,0,1":                           "a comma is taken as a blank",
	"1 0" + strings.Repeat(" ", 130) + "-1 | 1 so 1": "MCNP stops at column 128",
	"1 0 -1 | 1 rhp 0 0 0 0 0 1 0 2":                 "the rest of it is taken as 0",
	"1 0 -1 2 -3 4 -5 6 lat=2 fill=1; 2 0 1 u=1 | 1 px 1; 2 px -1; 3 p 1 2 0 2; 4 p 1 2 0 -2; 5 p -1 2 0 2.1; 6 p -1 2 0 -2": "cannot fill space",
	"1 0 -1 2 lat=1 fill=1(1 0 0) trcl=(1 0 0); 2 0 1 u=1" + slab1:                                                           "places its universe in element [0,0,0]",
}

func TestDoubtsAreToldOf(t *testing.T) {
	for cards, want := range doubtful {
		if notes := read(t, titled(cards)).Notes; len(notes) != 1 || !strings.Contains(notes[0], want) {
			t.Errorf("%.80s: got %q, want one note with %q", cards, notes, want)
		}
	}
	if notes := read(t, "1 0 -1\n2 0 1\n\n1 so 1").Notes; len(notes) != 1 || !strings.Contains(notes[0], "it is the deck's title") {
		t.Errorf("a deck with no title: got %q", notes)
	}
	if notes := read(t, titled("1 0 -1"+strings.Repeat("; c-", 9)+" | 1 so 1")).Notes; len(notes) != 3 || !strings.HasSuffix(notes[2], "(and 6 more like this)") {
		t.Errorf("nine alike: got %q", notes)
	}
}
