package scenes

import (
	"fmt"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
)

// openSceneFiles writes pairs of name and content into a new folder, and opens the first.
func openSceneFiles(t *testing.T, options Options, pairs ...string) (*Scene, error) {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "моя сцена")
	if err := os.Mkdir(folder, 0o777); err != nil {
		t.Fatal(err)
	}
	for pair := range slices.Chunk(pairs, 2) {
		if err := os.WriteFile(filepath.Join(folder, pair[0]), []byte(pair[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return Open(t.Context(), filepath.Join(folder, pairs[0]), options)
}

func cellNumberAt(s *Scene, p geom.Vec) int {
	if cell := s.Model.Locate(p); cell != nil {
		return cell.ID
	}
	return 0
}

func TestFormat1ObjectsOpenWhole(t *testing.T) {
	s, err := Open(t.Context(), "testdata/format1/objects.toml", Options{})
	if err != nil {
		t.Fatal(err)
	}
	for p, want := range map[geom.Vec]int{
		geom.V(0, 0, 0): 1, geom.V(0, 0, 1.6): 0, geom.V(1.5, 0, 0): 20, geom.V(2.5, 0, 0): 0,
		geom.V(3.4, 0, -5): 3, geom.V(3, 0, -5.3): 0, geom.V(6.9, 0.5, 0): 3, geom.V(6.9, 0.6, 0): 0, geom.V(0.5, 5.5, 0.5): 3,
		geom.V(-6.9, 0, 0): 4, geom.V(-6, 0, 0.6): 0,
	} {
		if got := cellNumberAt(s, p); got != want {
			t.Errorf("cell at %v: got %d, want %d", p, got, want)
		}
	}
	labels := []mesh.Label{{Cell: 1, Name: "shell", Material: 1}, {Cell: 3, Name: "rest", Material: 7}, {Cell: 4, Name: "egg"}, {Cell: 20, Name: "core", Material: 20}}
	if got := s.Labels(); !slices.Equal(got, labels) {
		t.Errorf("labels %v", got)
	}
	for i, want := range map[int]Look{0: {Color: rgb(0x336699), Opacity: 0.5}, 1: {Color: color.NRGBA{0, 128, 255, 255}, Opacity: 1}, 3: {Color: rgb(0xff6347), Opacity: 1}} {
		if got := s.Look(labels[i], &s.View); got != want {
			t.Errorf("%s looks %v, want %v", labels[i].Name, got, want)
		}
	}
	if want := []Parameter{{"r", 2, 0, 4}, {"h", 1.5, 0, 3}}; !slices.Equal(s.Parameters, want) {
		t.Errorf("parameters %v", s.Parameters)
	}
	if s.Title != "Every key of an object" || s.Box != geom.Cube(10) || s.View.Plane != geom.NewPlane(geom.V(1, 2, -1), 3) {
		t.Errorf("title %q, box %v, plane %v", s.Title, s.Box, s.View.Plane)
	}
	larger, err := s.With(t.Context(), map[string]float64{"r": 4})
	if err != nil || cellNumberAt(larger, geom.V(0, 3, 0)) != 1 || cellNumberAt(larger, geom.V(2.1, 0, 0)) != 20 {
		t.Errorf("r = 4 did not carry over to the shell and the core: %v", err)
	}
}

const ballScene = "format = 1\n[parameters]\nr = 1\n[surfaces]\nball = \"x^2+y^2+z^2=r^2\"\n[[object]]\nregion = \"-ball\"\n"

func TestSceneFileFaultsNameTheirLine(t *testing.T) {
	manySides := "[[object]]\nregion = \"" + strings.Repeat("-ball ", 300) + "\"\nring = 10000\n"
	for content, want := range map[string]string{
		"title = \"a\"\n":                                   ":1: a scene file starts with format = 1",
		"format = 2\nnew = 1\n":                             ":1: format 2 is newer",
		"format = 1\n":                                      "there is nothing to show",
		"format =\u00a01\n":                                 ":1: column 9: U+00A0 looks like a blank",
		"format = 1\ntitle = “a”\n":                         ":2: column 9: “ is a typographic quote",
		"format = 1\n[surfaces]\n\"шар\" = [−1]\n":          ":3: column 10: − is a typographic dash",
		"format = 1\n[surfaces]\nшар = \"x=1\"\n":           ":3: column 1: 'ш' may stand only between quotes",
		"format = 1\n[surfaces]\na_шар = \"x=1\"\n":         ":3: column 3: 'ш' may stand only between quotes",
		"format = 1\nimport = \"C:\\data\\a.i\"\n":          "write a path with / or between single quotes",
		"format = 1\nimport = \"C:\\Users\\a.i\"\n":         "write a path with / or between single quotes",
		"format = 1\ntitle = \n":                            ":2: column 9",
		"format = 1\ntitel = \"a\"\n":                       `:2: unknown key "titel"; the nearest known key is "title"`,
		"format = 1\n[[objects]]\n":                         `:2: unknown key "objects"; the nearest known key is "object"`,
		"format = 1\nimport = \"a.toml\"\n":                 "a.toml imports itself",
		"format = 1\n\nimport = \"b.xml\"\n":                "b.xml: no such file",
		"format = 1\nbox = [1, 2]\n":                        ":2: box: want [x0",
		"format = 1\n[parameters]\nx = 1\n":                 `:3: x: a formula cannot use "x"`,
		"format = 1\n[surfaces]\na = \"x^2 + q\"\n":         ":3: a: q has no value",
		"format = 1\n[surfaces]\n\na = \"x + * y\"\n":       ":4: a: column 5",
		"format = 1\n[surfaces]\na = { type = \"tors\" }\n": ":3: type: want one of",
		"format = 1\nbox = " + strings.Repeat("[", 1e5):     ":2: brackets nest deeper",
		ballScene + "colour = \"red\"\n":                    `:8: unknown key "colour"; the nearest known key is "color"`,
		ballScene + "[section]\nplain = \"x=1\"\n":          `:9: unknown key "plain"; the nearest known key is "plane"`,
		ballScene + "[section]\nplane = \"x^2=1\"\n":        ":9: plane: \"x^2=1\" is not a plane",
		ballScene + "[[object]]\nregion = \"-bal\"\n":       ":9: region: column 2 of the region: there is no surface bal; the nearest is ball",
		ballScene + "[[object]]\nname = \"b\"\n":            ":8: region: this key is missing",
		ballScene + "[[object]]\nregion = \"\"\nid = 1\n":   ":10: id: another cell has the id 1",
		ballScene + "name = \"a\"\ninside = \"a\"\n":        `:9: inside: "a" is inside itself`,
		ballScene + "inside = \"b\"\n":                      `:8: inside: no object is named "b"`,
		ballScene + "colour = 1\ncolours = 1\n":             `:9: unknown key "colours"; the nearest known key is "color"`,
		ballScene + "material = \"\"\n":                     ":8: material: want a number or a name",
		ballScene + manySides:                               ":9: region: with their copies, the objects have more than the limit",
		ballScene + "scale = 0\n":                           ":8: scale: must not be zero",
		ballScene + "translate = [1, nan, 0]\n":             ":8: translate: want a finite number",
	} {
		if _, err := openSceneFiles(t, Options{}, "a.toml", content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.200q:\ngot  %v\nwant %s", content, err, want)
		}
	}
}

func TestImportTakesParametersAndMoreObjects(t *testing.T) {
	outer := "format = 1\nimport = \"ball.TOML\"\n[parameters]\nr = 3\n[surfaces]\nfar = \"(x-9)^2+y^2+z^2=1\"\n[[object]]\nid = 5\nregion = \"-far\"\n"
	for set, radius := range map[float64]float64{0: 3, 5: 5} {
		options := Options{}
		if set != 0 {
			options.Set = map[string]float64{"r": set}
		}
		s, err := openSceneFiles(t, options, "a.toml", outer, "ball.TOML", ballScene)
		if err != nil {
			t.Fatal(err)
		}
		got := []int{cellNumberAt(s, geom.V(radius-0.1, 0, 0)), cellNumberAt(s, geom.V(radius+0.1, 0, 0)), cellNumberAt(s, geom.V(9, 0, 0))}
		if !slices.Equal(got, []int{1, 0, 5}) || len(s.Files) != 2 || len(s.bodies) != 1 {
			t.Errorf("radius %v: cells %v, files %v", radius, got, s.Files)
		}
	}
	if _, err := openSceneFiles(t, Options{Set: map[string]float64{"q": 1}}, "a.toml", ballScene); err == nil || !strings.Contains(err.Error(), "cannot set q") {
		t.Errorf("an unknown parameter gave %v", err)
	}
}

func TestASmallQuadricFarAwayKeepsItsSize(t *testing.T) {
	shape, err := parseShape("(x-100000.3)^2 + (y+200000.7)^2 = 1e-8", nil)
	if _, isQuadric := shape.(*csg.Quadric); err != nil || !isQuadric {
		t.Fatalf("got %T, %v", shape, err)
	}
	crossings := shape.Crossings(nil, geom.Ray{Origin: geom.V(1e5, -200000.7, 0), Dir: geom.Axis(0)}, geom.AllNumbers())
	if len(crossings) != 2 || math.Abs(crossings[1]-crossings[0]-2e-4) > 1e-12 {
		t.Errorf("crossings %v, want 2e-4 apart", crossings)
	}
}

func FuzzSceneFile(f *testing.F) {
	sample, err := os.ReadFile("testdata/format1/objects.toml")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(string(sample))
	f.Add(ballScene + "[view]\nmode = \"whole\"\n[[slide]]\ncaption = \"a\"\n")
	f.Fuzz(func(t *testing.T, content string) {
		s := &Scene{looks: map[int]Look{}}
		name := filepath.Join(t.TempDir(), "a.toml")
		if strings.Contains(content, "import") || strings.Contains(content, "file") {
			t.Skip("would read other files")
		}
		if err := s.readSceneText(t.Context(), name, content); err != nil && !strings.HasPrefix(err.Error(), name) {
			t.Errorf("%v names no place", err)
		} else if err == nil && !s.Box.IsFinite() {
			t.Errorf("box %v", s.Box)
		}
	})
}

func TestRepeatAndRingPlaceCopies(t *testing.T) {
	s, err := openSceneFiles(t, Options{}, "a.toml", ballScene+"translate = [10, 0, 0]\nrepeat = [1, 1, 2]\nstep = [0, 0, 6]\nring = 4\n")
	if err != nil {
		t.Fatal(err)
	}
	for p, want := range map[geom.Vec]int{geom.V(10, 0, 3): 1, geom.V(0, -10, -3): 1, geom.V(10, 0, 0): 0, geom.V(7, 7, 3): 0} {
		if got := cellNumberAt(s, p); got != want {
			t.Errorf("cell at %v: got %d, want %d", p, got, want)
		}
	}
}

func TestNamedMaterialsGetFreeNumbers(t *testing.T) {
	object := "[[object]]\nregion = \"\"\nmaterial = %s\n"
	s, err := openSceneFiles(t, Options{}, "a.toml", ballScene+fmt.Sprintf(strings.Repeat(object, 4), `"steel"`, "2", `"steel"`, `"void"`))
	if err != nil {
		t.Fatal(err)
	}
	var got []int
	for _, label := range s.Labels() {
		got = append(got, label.Material)
	}
	if !slices.Equal(got, []int{1, 3, 2, 3, 0}) || s.MaterialName(3) != "steel" {
		t.Errorf("materials %v, and 3 is %q", got, s.MaterialName(3))
	}
}

func TestOpacityZeroStartsHidden(t *testing.T) {
	s, err := openSceneFiles(t, Options{}, "a.toml", ballScene+"opacity = 0\n[[object]]\nregion = \"+ball\"\n[[field]]\nformula = \"z=0\"\nopacity = 0\n")
	if err != nil {
		t.Fatal(err)
	}
	shown := s.View.Clone()
	shown.ShowAll()
	for label, want := range map[mesh.Label]bool{{Cell: 1, Material: 1}: true, {Cell: 2, Material: 2}: false, {Kind: mesh.Level}: true} {
		if got, again := s.Look(label, &s.View).Hidden, s.Look(label, &shown).Hidden; got != want || again {
			t.Errorf("%v: hidden is %v, want %v; with all shown it is %v", label, got, want, again)
		}
	}
}
