package scenes

import (
	"image"
	"io"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"kontur/csg/geom"
	"kontur/mesh/heightmap"
	"kontur/scenes/output"
)

// tracedVolume integrates the length of rays in matter, on a grid across z.
func tracedVolume(s *Scene, n int) (volume float64) {
	size := s.Box.Size()
	for i := range n * n {
		origin := s.Box.Min.Add(geom.V((float64(i%n)+0.5)/float64(n)*size.X, (float64(i/n)+0.5)/float64(n)*size.Y, -1))
		for segment := range s.Model.Trace(geom.Ray{Origin: origin, Dir: geom.Axis(2)}, geom.Interval{Hi: size.Z + 2}) {
			if segment.Cell != nil {
				volume += segment.Len() * size.X * size.Y / float64(n*n)
			}
		}
	}
	return volume
}

func TestSavedReliefRebuildsTheSolid(t *testing.T) {
	const ellipsoid = `"(x-5)^2/9 + (y+1)^2/4 + (z-2)^2 = 1"`
	for name, c := range map[string]struct {
		surface string
		normal  geom.Vec
		inside  geom.Vec
		volume  float64
	}{
		"torus":             {`{ type = "torus", major = 2, minor = 0.5 }`, geom.Axis(2), geom.V(2, 0, 0), math.Pi * math.Pi},
		"ellipsoid along y": {ellipsoid, geom.Axis(1), geom.V(7.9, -1, 2), 8 * math.Pi},
		"ellipsoid aslant":  {ellipsoid, geom.V(1, -2, 3), geom.V(7.9, -1, 2), 8 * math.Pi},
	} {
		t.Run(name, func(t *testing.T) {
			path := shapeFiles(t, "solid.toml", "format = 1\n[surfaces]\ns = "+c.surface+"\n[[object]]\nregion = '-s'")
			relief, err := mustOpenShape(t, path, Options{}).Relief(t.Context(), heightmap.Options{Plane: geom.NewPlane(c.normal, 1), Grid: [2]int{256}})
			if err != nil {
				t.Fatal(err)
			}
			path = filepath.Join(filepath.Dir(path), `it's "мой".toml`)
			if _, err := relief.Save(t.Context(), path); err != nil {
				t.Fatal(err)
			}
			s := mustOpenShape(t, path, Options{})
			if got := tracedVolume(s, 60); math.Abs(got/c.volume-1) > 0.01 || s.Model.Locate(c.inside) == nil {
				t.Errorf("traced: got volume %v, want %v around %v", got, c.volume, c.inside)
			}
			if cut, err := s.Section(t.Context(), geom.NewPlane(geom.Axis(2), 0.08), CutOptions{}); name == "torus" && (err != nil || cut.Totals()[0].Holes != 1) {
				t.Errorf("through the rim: got %+v and %v, want a ring without pinholes", cut.Totals(), err)
			}
			if testing.Short() {
				return
			}
			if got, closed := measureField(t, s, MeshOptions{Grid: [3]int{64}}).Volume(); !closed || math.Abs(got/c.volume-1) > 0.01 {
				t.Errorf("meshed: got volume %v, closed: %v, want %v", got, closed, c.volume)
			}
		})
	}
}

func reliefScene(keys string) string {
	return "format = 1\n[surfaces]\nfloor = 'z = 0'\n[surfaces.s]\n" + keys + "\n[[object]]\nregion = '-s +floor'"
}

func TestReliefSurfaces(t *testing.T) {
	const ramp = "type = 'relief'\nwindow = [0, 0, 2, 1]\n"
	level, across := geom.NewPlane(geom.Axis(2), 0), geom.NewPlane(geom.Axis(1), 1)
	for name, c := range map[string]struct {
		keys  string
		plane geom.Plane
		area  float64
	}{
		"the first row is the top": {ramp + "heights = [[1, 3], [9, 9]]", geom.NewPlane(geom.Axis(1), 1-1e-7), 4},
		"a CSV file":               {ramp + "heights = 'h.csv'\nunit = 2\noffset = 1\nbase = 'z = 1'", geom.NewPlane(geom.Axis(1), 0.5), 12},
		"a hole":                   {"type = 'relief'\nfootprint = [0, 0, 3, 1]\nheights = [[1, 7, 1]]\nnodata = 7", level, 2},
		"a terrain":                {"type = 'relief'\nheights = 'h.asc'", across, 8},
		"a sampled formula":        {ramp + "formula = '1 + x'\ngrid = 4", geom.NewPlane(geom.Axis(1), 0.5), 4},
		"a wavy sphere":            {"type = 'relief'\nbase = 'x^2+y^2+z^2=4'\nformula = '0.2 cos(5 atan2(y, x))'", level, math.Pi * (4 + 0.02)},
		"a table on a sphere":      {"type = 'relief'\nbase = '3x^2+3y^2+3z^2=3'\nheights = [[0, 1]]", level, math.Pi * 7 / 3},
		"a voxel model":            {"type = 'voxel'\nformula = 'x^2+y^2+z^2=1'\nbox = [-2,-2,-2,2,2,2]\nscale = [3,2,1]\nrotate = [0,0,20]", level, 6 * math.Pi},
	} {
		s := mustOpenShape(t, shapeFiles(t, "s.toml", reliefScene(c.keys), "h.csv", "Heights\r\n\r\n1,5;2,5\r\n1,5;2,5",
			"h.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 2\n1 3"), Options{})
		if got := shapeArea(t, s, c.plane); math.Abs(got/c.area-1) > 1e-4 {
			t.Errorf("%s: got area %v, want %v", name, got, c.area)
		}
	}
}

func TestReliefAndVoxelFaultsNameTheirKey(t *testing.T) {
	for keys, want := range map[string]string{
		"type = 'relief'":                                      "either formula or heights",
		"type = 'relief'\nheights = [[1, 2], [3]]":             "equally long",
		"type = 'relief'\nheights = [[1, 2]]":                  "window: this key is missing",
		"type = 'relief'\nheights = 'none.png'":                "none.png",
		"type = 'relief'\nformula = 'x'\nunit = 2":             "unit: this key is for a table",
		"type = 'relief'\nformula = 'x'\nbase = 'z = sin(x)'":  "a plane or a quadric",
		"type = 'relief'\nformula = 'x'\ngrid = 1000000":       "from 1 to 4096",
		"type = 'voxel'\nformula = 'x'":                        "box: this key is missing",
		"type = 'voxel'\nfile = 's.toml'":                      "too short",
		"type = 'relief'\nheights = [[1]]\nwindow = [1,1,0,0]": "u0 < u1",
	} {
		if _, err := Open(t.Context(), shapeFiles(t, "s.toml", reliefScene(keys)), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", keys, err, want)
		}
	}
}

func TestStoredVoxelModelsCombine(t *testing.T) {
	model, err := mustOpenShape(t, "x^2+y^2+z^2=1", Options{}).Voxels(t.Context(), VoxelOptions{Grid: [3]int{16}})
	if err != nil {
		t.Fatal(err)
	}
	lens := 2*math.Pi/3 - math.Sqrt(3)/2
	for region, want := range map[string]float64{"-a -b": lens, "-a | -b": 2*math.Pi - lens, "-a +b": math.Pi - lens} {
		path := shapeFiles(t, "s.toml", "format = 1\n[surfaces]\na = { type = 'voxel', file = 'ball.fvm' }\n"+
			"b = { type = 'voxel', file = 'ball.fvm', rotate = [10, 20, 30], translate = [1, 0, 0] }\n[[object]]\nregion = '"+region+"'")
		if err := output.Write(t.Context(), filepath.Join(filepath.Dir(path), "ball.fvm"), nil, func(w io.Writer) error { return model.Write(w) }); err != nil {
			t.Fatal(err)
		}
		if got := shapeArea(t, mustOpenShape(t, path, Options{}), geom.NewPlane(geom.Axis(2), 0)); math.Abs(got/want-1) > 1e-4 {
			t.Errorf("%s: got area %v, want %v", region, got, want)
		}
	}
}

func TestMImageOfCellsShowsTheirNormals(t *testing.T) {
	s := mustOpenShape(t, shapeFiles(t, "s.toml", "format = 1\n[surfaces]\ns = 'x = 0'\n[[object]]\nregion = '-s'"), Options{})
	picture, err := s.MImage(t.Context(), 1, geom.NewPlane(geom.Axis(2), 0), geom.Rect{Min: geom.V2(-1, -1), Max: geom.V2(1, 1)}, image.Pt(8, 8))
	if err != nil {
		t.Fatal(err)
	}
	// w = x is the hyperplane (−x + w)/√2 = 0.
	if got, want := picture.NRGBAAt(2, 5).R, uint8(math.Round(255*(1-math.Sqrt(0.5))/2)); got != want {
		t.Errorf("got grey %d, want %d", got, want)
	}
}
