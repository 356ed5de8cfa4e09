package openmc

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"kontur/csg/geom"
	"kontur/scenes/internal/deck"
)

func geometry(elements ...string) string {
	return "<geometry>\n" + strings.Join(elements, "\n") + "\n</geometry>\n"
}

func cell(id int, fields string) string { return fmt.Sprintf(`<cell id="%d" %s/>`, id, fields) }

func surface(id int, kind, coeffs string) string {
	return fmt.Sprintf(`<surface id="%d" type="%s" coeffs="%s"/>`, id, kind, coeffs)
}

func wall(id int, kind, coeffs string) string {
	return strings.Replace(surface(id, kind, coeffs), "/>", ` boundary="vacuum"/>`, 1)
}

// filler has material n all over universe n, for n from 1.
func filler(count int) string {
	cells := ""
	for n := 1; n <= count; n++ {
		cells += cell(100+n, fmt.Sprintf(`universe="%d" material="%[1]d"`, n))
	}
	return cells
}

// noFolder keeps a materials.xml in the working folder out of the tests.
var noFolder = filepath.Join("none", "g.xml")

func read(t *testing.T, content string) *deck.Deck {
	t.Helper()
	d, err := parse(t.Context(), noFolder, content)
	if err != nil {
		t.Fatalf("%v\nin\n%s", err, content)
	}
	return d
}

// materialAt returns −1 where there is no cell.
func materialAt(d *deck.Deck, p geom.Vec) int {
	if c := d.Model.Locate(p); c != nil {
		return c.Material
	}
	return -1
}

func TestEveryTypeOfSurface(t *testing.T) {
	sq := func(x float64) float64 { return x * x }
	for card, f := range map[[2]string]func(x, y, z float64) float64{
		{"x-plane", "1"}:            func(x, _, _ float64) float64 { return x - 1 },
		{"y-plane", "1"}:            func(_, y, _ float64) float64 { return y - 1 },
		{"Z-Plane", "1"}:            func(_, _, z float64) float64 { return z - 1 },
		{"plane", "1 2 3 4"}:        func(x, y, z float64) float64 { return x + 2*y + 3*z - 4 },
		{"x-cylinder", "1 2 3"}:     func(_, y, z float64) float64 { return sq(y-1) + sq(z-2) - 9 },
		{"y-cylinder", "1 2 3"}:     func(x, _, z float64) float64 { return sq(x-1) + sq(z-2) - 9 },
		{"z-cylinder", "1 2 3"}:     func(x, y, _ float64) float64 { return sq(x-1) + sq(y-2) - 9 },
		{"sphere", "1 2 -1 3"}:      func(x, y, z float64) float64 { return sq(x-1) + sq(y-2) + sq(z+1) - 9 },
		{"x-cone", "1 2 3 4"}:       func(x, y, z float64) float64 { return sq(y-2) + sq(z-3) - 4*sq(x-1) },
		{"y-cone", "1 2 3 4"}:       func(x, y, z float64) float64 { return sq(x-1) + sq(z-3) - 4*sq(y-2) },
		{"z-cone", "1 2 3 4"}:       func(x, y, z float64) float64 { return sq(x-1) + sq(y-2) - 4*sq(z-3) },
		{"x-torus", "1 0 -1 3 2 1"}: func(x, y, z float64) float64 { return sq(x-1)/4 + sq(math.Hypot(y, z+1)-3) - 1 },
		{"y-torus", "1 0 -1 3 2 1"}: func(x, y, z float64) float64 { return sq(y)/4 + sq(math.Hypot(x-1, z+1)-3) - 1 },
		{"z-torus", "1 0 -1 3 2 1"}: func(x, y, z float64) float64 { return sq(z+1)/4 + sq(math.Hypot(x-1, y)-3) - 1 },
		{"quadric", "1 2 3 4 5 6 7 8 9 -1"}: func(x, y, z float64) float64 {
			return sq(x) + 2*sq(y) + 3*sq(z) + 4*x*y + 5*y*z + 6*z*x + 7*x + 8*y + 9*z - 1
		},
	} {
		d, random := read(t, geometry(cell(1, `material="1" region="-1"`), surface(1, card[0], card[1]))), rand.New(rand.NewPCG(1, 2))
		for range 2000 {
			p := randomPoint(random, geom.Cube(5))
			if got := materialAt(d, p) == 1; got != (f(p.X, p.Y, p.Z) < 0) {
				t.Fatalf("%v at %v: got inside = %v", card, p, got)
			}
		}
	}
}

var (
	octant = surface(1, "x-plane", "0") + surface(2, "y-plane", "0") + surface(3, "z-plane", "0") +
		cell(2, `universe="5" material="1" region="1 2 3"`) + cell(3, `universe="5" material="void" region="~(1 2)|-3"`)
	inLattice = cell(1, `fill="50"`)
)

// placements gives the material at some points.
var placements = map[string]struct {
	content string
	want    map[geom.Vec]int
}{
	"fields as elements, in a model": {
		"<?xml version='1.1' encoding='koi8-r'?><!-- -- --><model>" + geometry(
			`<cell name="R&D"><id>1</id><material> 4 </material><region>-1<!-- x --></region></cell>`,
			`<surface id="1" type="sphere"><coeffs>0 0 0 1</coeffs></surface>`) + "</model>",
		map[geom.Vec]int{{}: 4, {X: 2}: -1}},
	"translation moves the contents only": {geometry(octant, cell(1, `universe="9" fill="5" region="-1" translation="-3 0 0"`)),
		map[geom.Vec]int{{X: -2, Y: 1, Z: 1}: 1, {X: -4, Y: 1, Z: 1}: 0, {X: 1, Y: 1, Z: 1}: -1}},
	// Local x, y and z point along z, −x and −y.
	"three angles": {geometry(octant, cell(1, `fill="5" rotation="90 0 90" translation="0 0 5"`)),
		map[geom.Vec]int{{X: -1, Y: -1, Z: 6}: 1, {X: -1, Y: -1, Z: 4}: 0, {X: 1, Y: 1, Z: 6}: 0}},
	"a matrix": {geometry(octant, cell(1, `fill="5" rotation="0 0 1 -1 0 0 0 -1 0"`)),
		map[geom.Vec]int{{X: -1, Y: -1, Z: 1}: 1, {X: 1, Y: -1, Z: -1}: 0}},
	"rows from the top, layers from the bottom": {geometry(inLattice, filler(9),
		`<lattice id="50" dimension="2 2 2" lower_left="0 0 0" pitch="1 2 3" outer="9" universes="1 2 3 4 5 6 7 8"/>`),
		map[geom.Vec]int{{X: 0.5, Y: 3, Z: 1}: 1, {X: 1.5, Y: 1, Z: 1}: 4, {X: 0.5, Y: 1, Z: 5}: 7, {X: -1}: 9}},
	"elements are centred, and 2D leaves z": {geometry(inLattice, octant,
		`<lattice id="50" dimension="2 1" lower_left="0 0" pitch="2 2" universes="5 5"/>`),
		map[geom.Vec]int{{X: 3.1, Y: 1.1, Z: 99}: 1, {X: 2.9, Y: 1.1, Z: 99}: 0, {X: 3.1, Y: 1.1, Z: -0.1}: 0, {X: 5, Y: 1}: -1}},
	"hexagons along y": {geometry(inLattice, filler(7), `<hex_lattice id="50" n_rings="2" center="1 0" pitch="2" universes="1 2 3 4 5 6 7"/>`),
		map[geom.Vec]int{{X: 1, Y: 2}: 1, {X: -0.7, Y: 1}: 2, {X: 2.7, Y: 1}: 3, {X: 1}: 4, {X: -0.7, Y: -1}: 5, {X: 1, Y: -2}: 7, {X: 2.7, Y: 3}: -1}},
	"hexagons along x, in layers": {geometry(inLattice, filler(9),
		`<hex_lattice id="50" n_rings="2" n_axial="2" orientation="x" center="0 0 5" pitch="2 4" outer="9" universes="1 2 3 4 5 6 7 8 8 8 8 8 8 8"/>`),
		map[geom.Vec]int{{X: -1, Y: 1.7, Z: 2}: 1, {X: 1, Y: 1.7, Z: 2}: 2, {X: -2, Z: 2}: 3, {X: 1, Y: -1.7, Z: 4.9}: 7, {Z: 5.1}: 8, {Z: 9.1}: 9, {X: 3, Y: 1.7, Z: 2}: 9}},
	"an old lattice": {geometry(`<cell id="1" fill="50" surfaces="1"/>`, surface(1, "x-plane", "-3"), filler(2),
		`<lattice id="50" type="rectangular" dimension="2 1" lower_left="0 0" width="1 1" outside="7" universes="1 2"/>`),
		map[geom.Vec]int{{X: 1.5, Y: 0.5}: 2, {X: -2}: 7, {X: -4}: -1}},
	"void around an old lattice": {geometry(inLattice, filler(1), `<lattice id="50" dimension="1 1" lower_left="0 0" width="1 1" universes="1"/>`),
		map[geom.Vec]int{{X: 0.5, Y: 0.5}: 1, {X: -2}: 0}},
	"instances by cell, then by ascending index": {geometry(surface(1, "z-plane", "0"),
		cell(1, `region="1" fill="50"`), cell(2, `region="-1" fill="7"`), cell(3, `universe="7" material="1 2 void 4"`), cell(4, `universe="8" material="9"`),
		`<lattice id="50" dimension="2 2" lower_left="0 0" pitch="1 1" universes="7 8 7 7"/>`),
		map[geom.Vec]int{{X: 0.5, Y: 0.5}: 1, {X: 1.5, Y: 0.5}: 2, {X: 0.5, Y: 1.5}: 0, {X: 1.5, Y: 1.5}: 9, {Z: -1}: 4}},
	"instances in hexagons": {geometry(inLattice, cell(3, `universe="7" material="1 2 3 4 5 6 7"`), cell(4, `universe="8" material="9"`),
		`<hex_lattice id="50" n_rings="2" center="0 0" pitch="2" outer="8" universes="7 7 7 7 7 7 7"/>`),
		map[geom.Vec]int{{Y: -2}: 1, {X: 1.7, Y: -1}: 2, {X: -1.7, Y: -1}: 3, {}: 4, {X: 1.7, Y: 1}: 5, {Y: 2}: 7, {X: 1.7, Y: 3}: 9}},
}

func TestPlacements(t *testing.T) {
	for name, c := range placements {
		d := read(t, c.content)
		for p, want := range c.want {
			if got := materialAt(d, p); got != want || !Recognises(c.content) {
				t.Errorf("%s: at %v got material %d, want %d", name, p, got, want)
			}
		}
	}
}

// Along y, the numbers are those that OpenMC's own tests expect of it. Along x,
// they follow the order of elements in its Python interface.
func TestInstancesInHexagons(t *testing.T) {
	const far = 1.732
	for orientation, order := range map[string][]geom.Vec{
		"y": {{Y: -2}, {X: far, Y: -1}, {X: -far, Y: -1}, {}, {X: far, Y: 1}, {X: -far, Y: 1}, {Y: 2}},
		"x": {{X: -1, Y: -far}, {X: 1, Y: -far}, {X: -2}, {}, {X: 2}, {X: -1, Y: far}, {X: 1, Y: far}},
	} {
		d := read(t, geometry(surface(1, "z-plane", "0"), cell(1, `region="-1" fill="50"`), cell(2, `region="1" fill="50"`),
			cell(3, `universe="7" material="1 2 3 4 5 6 7 8 9 10 11 12 13 14"`),
			`<hex_lattice id="50" n_rings="2" center="0 0" pitch="2" universes="7 7 7 7 7 7 7" orientation="`+orientation+`"/>`))
		for instance := range 14 {
			p := order[instance%7].With(2, float64(instance/7*10-5))
			if got := materialAt(d, p) - 1; got != instance {
				t.Errorf("along %s, at %v: got instance %d, want %d", orientation, p, got, instance)
			}
		}
	}
}

func TestWorldIsWhatTheBoundaryEncloses(t *testing.T) {
	square := wall(1, "x-plane", "0") + wall(2, "x-plane", "2") + wall(3, "y-plane", "0") + wall(4, "y-plane", "2")
	in, out := geom.V(0.5, 0.5, 0), geom.V(3, 0.5, 0)
	for name, c := range map[string]struct {
		content string
		in, out geom.Vec
	}{
		"a hole in a box": {square + surface(5, "z-cylinder", ".5 .5 .1") + cell(1, `material="1" region="1 -2 3 -4 5"`), in, out},
		"an L": {square + wall(5, "x-plane", "1") + wall(6, "y-plane", "1") +
			cell(1, `material="1" region="1 -2 3 -6"`) + cell(2, `material="1" region="1 -5 6 -4"`), geom.V(1.5, 0.5, 0), geom.V(1.5, 1.5, 0)},
		"two balls":                 {wall(1, "sphere", "0 0 0 1") + wall(2, "sphere", "5 0 0 1") + cell(1, `material="1" region="-1|-2"`), geom.V(5, 0, 0), out},
		"a graveyard":               {wall(1, "sphere", "0 0 0 1") + surface(2, "sphere", "0 0 0 2") + cell(1, `material="1" region="-1"`) + cell(2, `material="void" region="1 -2"`), in, out},
		"a missing wall":            {square + cell(1, `material="1" region="1 3 -4 -5"`) + surface(5, "x-plane", "2"), out, geom.V(-1, 0.5, 0)},
		"walls in a moved universe": {square + cell(1, `fill="5" translation="-9 0 0"`) + cell(2, `universe="5" material="1" region="1 -2 3 -4"`), geom.V(-8, 1, 0), in},
	} {
		if d := read(t, geometry(c.content)); !d.Model.World.Contains(c.in) || d.Model.World.Contains(c.out) || len(d.Notes) > 0 {
			t.Errorf("%s: want %v in the world and %v out of it; the notes are %q", name, c.in, c.out, d.Notes)
		}
	}
}

func TestMaterialNamesFromTheFileBeside(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{
		"Geometry.XML":  geometry(wall(1, "sphere", "0 0 0 1"), cell(1, `material="3" region="-1"`)),
		"materials.xml": `<materials><material id="3" name="вода &amp; бор"/><material id="4"/></materials>`,
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	d, err := Read(t.Context(), FileIn(folder))
	if err != nil {
		t.Fatal(err)
	}
	if names := d.Model.MaterialNames; len(names) != 1 || names[3] != "вода & бор" || len(d.Files) != 1 || len(d.Notes) > 0 {
		t.Errorf("got the names %v, the files %q and the notes %q", names, d.Files, d.Notes)
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range placements {
		f.Add(c.content)
	}
	for _, list := range []map[string]string{mistakes, doubtful} {
		for content := range list {
			f.Add(content)
		}
	}
	f.Fuzz(func(t *testing.T, content string) {
		Recognises(content)
		d, err := parse(context.Background(), noFolder, content)
		if err == nil {
			d.Model.Locate(geom.V(0.1, 0.2, 0.3))
		} else if !strings.HasPrefix(err.Error(), noFolder) {
			t.Errorf("the error %q has no place", err)
		}
	})
}
