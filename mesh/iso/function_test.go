package iso

import (
	"context"
	"errors"
	"math"
	"reflect"
	"testing"

	"kontur/csg/field"
	"kontur/csg/geom"
)

func cube(half float64, grid int) Options { return Options{Box: geom.Cube(half), Grid: [3]int{grid}} }

func closed(options Options) Options {
	options.Close = true
	return options
}

const (
	gyroid = "sin(x)*cos(y)+sin(y)*cos(z)+sin(z)*cos(x)"
	barth  = "4(phi²x²-y²)(phi²y²-z²)(phi²z²-x²)-(1+2phi)(x²+y²+z²-1)²"
	torus  = "(sqrt(x²+y²)-2)²+z²-1"
)

// opaque hides a formula's quick ways from the mesher.
type opaque struct{ field.Field }

func TestVerticesAreOnTheTrueSurface(t *testing.T) {
	for text, options := range map[string]Options{gyroid: cube(10, 12), barth: cube(2, 40), torus: cube(3.3, 40), "z=exp(xy)": cube(3, 30)} {
		f, voxel := parse(t, text), options.Box.Size().X/float64(options.Grid[0])
		m, want := extract(t, f, 0.1, options)
		for v, p := range m.Vertices {
			gradient := f.Gradient(p)
			if math.Abs(f.At(p)-0.1) > 1e-6*voxel*gradient.Len() || m.Normals[v].Vec().Dot(gradient.Unit()) < 0.9999 {
				t.Fatalf("%s is %v at %v, with normal %v and gradient %v", text, f.At(p), p, m.Normals[v], gradient)
			}
		}
		if _, got := extract(t, opaque{f}, 0.1, options); got.Triangles != want.Triangles || math.Abs(got.Area/want.Area-1) > 1e-9 {
			t.Errorf("%s: point by point got %+v, want %+v", text, got, want)
		}
	}
}

func TestMeasuresOfATorus(t *testing.T) {
	for sign, text := range map[float64]string{1: torus, -1: "-(" + torus + ")"} {
		options := cube(3.2, 80)
		options.InsideAbove = sign < 0
		_, got := extract(t, parse(t, text), 0, options)
		wantClose(t, "volume", volumeOf(t, got), 4*math.Pi*math.Pi, 0.003)
		wantClose(t, "area", got.Area, 8*math.Pi*math.Pi, 0.002)
		if genus, _ := got.Genus(); genus != 1 || got.Components != 1 {
			t.Errorf("got %+v, want one handle", got)
		}
	}
}

func TestScalingTheFunctionKeepsTheMesh(t *testing.T) {
	want, _ := extract(t, parse(t, "100*(x^2+y^2+z^2-1)"), 0, cube(2, 20))
	for _, text := range []string{"0.01*(x^2+y^2+z^2-1)", "1e-200(x^2+y^2+z^2-1)", "1e200(x^2+y^2+z^2-1)"} {
		got, _ := extract(t, parse(t, text), 0, cube(2, 20))
		if !reflect.DeepEqual(got.Triangles, want.Triangles) {
			t.Fatalf("%s has other triangles", text)
		}
		for v, p := range got.Vertices {
			if p.Sub(want.Vertices[v]).Len() > 1e-12 {
				t.Fatalf("%s: got %v, want %v", text, p, want.Vertices[v])
			}
		}
	}
}

func TestCloseGivesTheBallWithinTheBox(t *testing.T) {
	const radius, height = 1.2, 0.2
	m, got := extract(t, parse(t, "x²+y²+z²=1.44"), 0, closed(cube(1, 60)))
	wantClose(t, "volume", volumeOf(t, got), 4*math.Pi/3*radius*radius*radius-2*math.Pi*height*height*(3*radius-height), 0.001)
	rims := 0.0
	for _, crease := range m.Creases {
		rims += m.Vertices[crease[0]].Sub(m.Vertices[crease[1]]).Len()
	}
	wantClose(t, "creases", rims, 6*2*math.Pi*math.Sqrt(0.44), 0.001)

	m, got = extract(t, parse(t, "x²+y²+z²=100"), 0, closed(cube(1, 10)))
	wantClose(t, "a full box", volumeOf(t, got), 8, 1e-12)
	if got.Euler() != 2 || len(m.Creases) != 120 {
		t.Errorf("got %+v with %d creases", got, len(m.Creases))
	}
	for i, triangle := range m.Triangles {
		if center := m.Vertices[triangle[0]].Add(m.Vertices[triangle[1]]).Add(m.Vertices[triangle[2]]); m.CornerNormals[i][0].Vec().Dot(center) != 3 {
			t.Fatalf("got normal %v at %v", m.CornerNormals[i][0], center.Scale(1.0/3))
		}
	}
}

func TestSingularPointsStayFinite(t *testing.T) {
	for text, area := range map[string]float64{
		"sqrt(x^2+y^2)+abs(z)-1": 2 * math.Sqrt2 * math.Pi, "(x^2+y^2)/(1-z)^2-1": 5 * math.Sqrt2 * math.Pi,
		"r=hypot(x,y); z=r/r": 16, "cbrt(x+y+z-1)": (12 - 2 - 0.5) * math.Sqrt(3),
	} {
		_, got := extract(t, parse(t, text), 0, Options{Box: geom.Box{Min: geom.V(-2, -2, -1), Max: geom.V(2, 2, 2)}, Grid: [3]int{80}})
		wantClose(t, text, got.Area, area, 0.03)
	}
}

// curveLength returns the length of the graph of a function with the given slope.
func curveLength(slope func(float64) float64, from, to float64) (length float64) {
	const steps = 10000
	for i := range steps {
		length += math.Hypot(1, slope(from+(to-from)*(float64(i)+0.5)/steps)) * (to - from) / steps
	}
	return length
}

func TestPolesAndJumpsHaveNoWall(t *testing.T) {
	const half = 2.5
	secant2 := func(x float64) float64 { return 1 + math.Pow(math.Tan(x), 2) }
	for text, want := range map[string]struct {
		components int
		length     float64
	}{
		"z=1/x":                 {2, 2 * curveLength(func(x float64) float64 { return 1 / (x * x) }, 1/half, half)},
		"z=tan(x)":              {3, 2 * (curveLength(secant2, 0, math.Atan(half)) + curveLength(secant2, -math.Atan(half), half-math.Pi))},
		"z=floor(x)":            {5, 4.5},
		"floor(x)=z":            {5, 4.5},
		"z=x/2+sign(x)":         {2, 5 * math.Sqrt(1.25)},
		"z=mod(x,1)":            {6, 5 * math.Sqrt2},
		"z=floor(x)/4+sin(y)/2": {6, curveLength(func(y float64) float64 { return math.Cos(y) / 2 }, -half, half)},
		"z=log(x)":              {1, curveLength(func(x float64) float64 { return 1 / x }, math.Exp(-half), half)},
		"z=x and x>0.33":        {1, 2.17 * math.Sqrt2},
	} {
		f := parse(t, text)
		m, got := extract(t, f, 0, cube(half, 50))
		wantClose(t, text, got.Area, 2*half*want.length, 0.002)
		if got.Components != want.components {
			t.Errorf("%s: got %d components, want %d", text, got.Components, want.components)
		}
		for _, p := range m.Vertices {
			if !(math.Abs(f.At(p)) < 1e-6) {
				t.Fatalf("%s is %v at %v", text, f.At(p), p)
			}
		}
	}
}

func TestTheSurfaceReachesTheEdgeOfTheDomain(t *testing.T) {
	for _, text := range []string{"z=sqrt(9-x^2-y^2)", "sqrt(9-x^2-y^2)=z", "x=-(9-y^2-z^2)^0.5", "x²+y²+z²=9 and x+2y>z"} {
		_, got := extract(t, parse(t, text), 0, cube(3.7, 48))
		wantClose(t, text, got.Area, 18*math.Pi, 0.002)
		wantClose(t, text, got.Bounds.Max.Y, 3, 0.001)
		if genus, ok := got.Genus(); got.Components != 1 || got.Euler() != 1 || genus != 0 || !ok {
			t.Errorf("%s: got %+v, want a disc", text, got)
		}
	}
}

func TestASolidKeepsItsWalls(t *testing.T) {
	for text, want := range map[string]float64{"0<z<sqrt(9-x^2-y^2)": 18 * math.Pi, "if(x²+y²+z²<9,-1,1)": 36 * math.Pi, "z<floor(x)": 224} {
		_, got := extract(t, parse(t, text), 0, closed(cube(4, 64)))
		wantClose(t, text, volumeOf(t, got), want, 0.005)
	}
}

func TestAPlateauAtTheLevelEndsWhereTheFunctionLeavesIt(t *testing.T) {
	m, got := extract(t, parse(t, "min(x²+y²+z²-1, 0)"), 0, cube(2, 30))
	for _, p := range m.Vertices {
		wantClose(t, "radius", p.Len(), 1, 1e-8)
	}
	if got.Euler() != 2 {
		t.Errorf("got %+v, want a sphere", got)
	}
}

func TestSharpEdgesAndCornersAreKept(t *testing.T) {
	// A corner is exact where three faces meet in one triangle, and otherwise within a voxel.
	const turned = "u=0.8x+0.6y; w=0.8y-0.6x; v=0.28z+0.96w; s=0.96z-0.28w; "
	for text, want := range map[string]struct{ volume, area, creases, within float64 }{
		"max(|x|,|y|,|z|)<1":                     {8, 24, 24, 1e-6},
		turned + "max(|u|,|v|,|s|)<1":            {8, 24, 24, 0.002},
		"|x|+|y|+|z|<1.5":                        {4.5, 9 * math.Sqrt(3), 18 * math.Sqrt2, 0.01},
		"x²+y²<1 and x²+z²<1":                    {16.0 / 3, 16, 0, 0.004},
		"|x|<1 and |y|<0.5 or |x|<0.5 and |y|<1": {12, 38, 64, 0.001},
	} {
		m, got := extract(t, parse(t, text), 0, closed(cube(2, 41)))
		creases := 0.0
		for _, crease := range m.Creases {
			creases += m.Vertices[crease[0]].Sub(m.Vertices[crease[1]]).Len()
		}
		wantClose(t, text+": volume", volumeOf(t, got), want.volume, want.within)
		wantClose(t, text+": area", got.Area, want.area, want.within)
		if want.creases > 0 { // those of the cylinders fade out where they touch
			wantClose(t, text+": creases", creases, want.creases, 5*want.within)
		}
		if got.Euler() != 2 || len(m.CornerNormals) != len(m.Triangles) || !IsResolved(m) {
			t.Errorf("%s: got %+v with %d corner normals", text, got, len(m.CornerNormals))
		}
	}
}

func TestExtractWithinMeetsItsTolerance(t *testing.T) {
	const tol = 2e-4
	m, deviation, err := ExtractWithin(t.Context(), parse(t, "x²+y²+z²=1"), 0, tol, closed(Options{Box: geom.Cube(1.1).Shift(geom.V(1, 1, 1))}))
	if err != nil || deviation > tol || deviation < tol/4 {
		t.Fatalf("got deviation %v, error %v", deviation, err)
	}
	for _, triangle := range m.Triangles {
		a, b, c := m.Vertices[triangle[0]], m.Vertices[triangle[1]], m.Vertices[triangle[2]]
		if middle := a.Add(b).Add(c).Scale(1.0 / 3); min(middle.X, middle.Y, middle.Z) > 0 && 1-middle.Len() > tol {
			t.Fatalf("%v is %v from the sphere", middle, 1-middle.Len())
		}
	}
}

func TestIsResolved(t *testing.T) {
	for grid, want := range map[int]bool{8: false, 40: true} {
		if m, _ := extract(t, parse(t, gyroid), 0, cube(10, grid)); IsResolved(m) != want {
			t.Errorf("grid %d: got %v", grid, !want)
		}
	}
}

func TestWildFormulasStayManifold(t *testing.T) {
	for _, text := range []string{
		"mod(tan(x²+y²)+x+x²+y², z)+|(x²+y²-z)cos x|", "sin|z|=mod(cbrt(floor(y)), atan2(y,0.3))", "asin(y)=max(x,y)-tan(x²+y²)",
		"min(sin 5x, cos 7y)=|sin(3z+x)|-0.5", "x^y=log(z)sign(x)",
	} {
		extract(t, parse(t, text), 0, cube(5, 20))
		if _, got := extract(t, parse(t, text), 0, closed(cube(5, 20))); got.BoundaryEdges != 0 {
			t.Errorf("%s: got %+v, want a closed surface", text, got)
		}
	}
}

func TestBadRequests(t *testing.T) {
	f := parse(t, "x")
	for name, options := range map[string]Options{
		"no box": {Grid: [3]int{8}}, "no grid": cube(1, 0), "huge grid": cube(1, 1<<40), "infinite box": cube(math.Inf(1), 8),
	} {
		if _, err := Extract(t.Context(), f, 0, options); err == nil {
			t.Errorf("%s: got no error", name)
		}
	}
	if _, err := Extract(t.Context(), f, math.NaN(), cube(1, 8)); err == nil {
		t.Error("a NaN level gave no error")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Extract(ctx, f, 0, cube(1, 8)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}
