package openmc

import (
	"fmt"
	"strings"
	"testing"

	"kontur/csg/geom"
)

var (
	plain  = cell(1, `material="1"`)
	closed = wall(1, "sphere", "0 0 0 1")
)

func lattice(fields string) string {
	return `<lattice id="50" lower_left="0 0" pitch="1 1" ` + fields + "/>"
}

// mistakes has the whole message for each file, without the file's name.
var mistakes = map[string]string{
	geometry(plain, plain):                                ":3: cell 1: duplicate id, first defined on line 2",
	geometry(plain, closed, closed):                       ":4: surface 1: duplicate id, first defined on line 3",
	geometry(cell(1, `material="1" region="-7 8"`)):       ":2: cell 1: surface 7 is not defined\n:2: cell 1: surface 8 is not defined",
	geometry(cell(1, `material="1" region="(1"`), closed): `:2: cell 1: column 3 of the region: a ')' is missing`,
	geometry(cell(1, `fill="7"`)):                         ":2: cell 1: fill 7 is not defined as a universe or a lattice",
	geometry(cell(1, `fill="0"`)):                         ":2: universe 0 contains itself: 0 holds 0",
	geometry(cell(1, "")):                                 ":2: cell 1: has neither a material nor a fill",
	geometry(cell(1, `material="fuel"`)):                  `:2: cell 1: the material "fuel" is neither an id nor "void"`,
	geometry(cell(1, `material="1 2"`)):                   ":2: cell 1: has 2 materials for 1 instances",
	geometry(`<cell material="1"/>`):                      ":2: a cell has no id",
	geometry():                                            ":1: the geometry has no cells",
	geometry(plain, surface(1, "w-plane", "1")):           `:3: surface 1: unknown type "w-plane"`,
	geometry(plain, surface(1, "sphere", "1")):            ":3: surface 1: coeffs has 1 values but needs 4",
	geometry(plain, surface(1, "x-plane", "1,5")):         `:3: surface 1: "1,5" in coeffs is not a number`,
	geometry(plain, surface(1, "x-plane", "nan")):         `:3: surface 1: "nan" in coeffs is not a number`,
	geometry(plain, "<cell>"):                             ":4: </geometry> does not close the <cell> of line 3",
	"<geometry>\n<!-- a\nb -->\n<cell id='1'>":            ":4: the file ends before <cell> is closed",
	"<materials/>":                                        ":1: <materials> holds no <geometry>; open the model.xml or geometry.xml",
	strings.Repeat("<a>", 200):                            ":1: elements are nested deeper than the limit of 100",

	geometry(cell(1, `universe="2" material="1"`), filler(1)): ":2: universe 2 is one of 2 that fill nothing, so the root is not known\n" +
		":3: universe 1 is one of 2 that fill nothing, so the root is not known",
	geometry(inLattice, filler(1), lattice(`dimension="2 2" universes="1 1 1"`)):              ":4: lattice 50: universes has 3 entries for 4 elements",
	geometry(inLattice, filler(1), lattice(`dimension="4294967296 4294967296" universes=""`)): ":4: lattice 50: universes has 0 entries for 18446744073709551616 elements",
	geometry(inLattice, lattice(`dimension="2 1" universes="7 7"`)):                           ":3: lattice 50: universe 7 is not defined",
	geometry(inLattice, `<dagmc_universe id="50" filename="a.h5m"/>`):                         `:3: dagmc_universe 50: the DAGMC mesh in "a.h5m" cannot be read; only CSG geometry can`,
}

func errorOf(t *testing.T, content string) string {
	t.Helper()
	_, err := parse(t.Context(), noFolder, content)
	if err == nil {
		t.Fatalf("no error in\n%s", content)
	}
	return strings.ReplaceAll(err.Error(), noFolder, "")
}

func TestMistakesAreNamed(t *testing.T) {
	for content, want := range mistakes {
		if got := errorOf(t, content); got != want {
			t.Errorf("%.200s\n got %s\nwant %s", content, got, want)
		}
	}
}

func TestInstancesAreCountedBeforeTheyAreMade(t *testing.T) {
	cells := []string{cell(1, `universe="60" material="1 2"`)}
	for u := range 60 {
		fields := fmt.Sprintf(`universe="%d" fill="%d"`, u, u+1)
		cells = append(cells, cell(100+u, fields), cell(200+u, fields))
	}
	if got := errorOf(t, geometry(cells...)); !strings.Contains(got, "limit of 10000000 cells") {
		t.Errorf("got %s", got)
	}
}

// doubtful has files that are read, with a warning that has the given words.
var doubtful = map[string]string{
	geometry(closed, cell(1, `material="1" region="-1"`), filler(1)): "universe 1 fills nothing and is not shown",
	geometry(plain): "no surface has a boundary condition",
	geometry(closed, cell(1, `material="1" region="-1" regoin="1"`)):                                                                                 `the unknown field "regoin"`,
	geometry(closed, cell(1, `material="1" region="-1"`), "<latice/>"):                                                                               "the unknown element <latice>",
	geometry(closed, cell(1, `fill="1" region="-1" rotation="2 0 0 0 1 0 0 0 1"`), filler(1)):                                                        "not orthonormal",
	"<model><materials/>" + geometry(closed, cell(1, `material="1" region="-1"`)) + "</model>":                                                       "material 1 is not among the materials",
	geometry(closed, cell(1, `fill="50" region="-1"`), cell(2, `universe="7" material="1 2"`), lattice(`dimension="2 1" outer="7" universes="7 7"`)): "no instance numbers",
}

func TestDoubtsAreToldOf(t *testing.T) {
	for content, want := range doubtful {
		if notes := read(t, content).Notes; len(notes) != 1 || !strings.Contains(notes[0], want) {
			t.Errorf("%s\ngot %q, want one note with %q", content, notes, want)
		}
	}
}

func TestUniverseWinsOverALatticeOfItsID(t *testing.T) {
	d := read(t, geometry(closed, cell(1, `fill="50" region="-1"`), cell(2, `universe="50" material="8"`), filler(1), lattice(`dimension="1 1" universes="1"`)))
	if got := materialAt(d, geom.V(0.5, 0.5, 0)); got != 8 || len(d.Notes) != 1 || !strings.Contains(d.Notes[0], "both a universe and a lattice") {
		t.Errorf("got material %d and the notes %q", got, d.Notes)
	}
}
