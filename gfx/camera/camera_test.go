package camera_test

import (
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/scenes"
)

var size = image.Pt(800, 500)

func randomVec(random *rand.Rand) geom.Vec {
	return geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64())
}

// eachCamera tries both projections, near the origin and far from it, and tiny to huge.
func eachCamera(try func(c camera.Camera, random *rand.Rand)) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 120 {
		scale := []float64{1e-6, 1, 1e6}[i%3]
		c := camera.Camera{Orthographic: i%2 == 0}
		c.Target, c.Up = randomVec(random).Scale(scale*[]float64{1, 1e5}[i/60]), randomVec(random)
		c.Eye = c.Target.AddScaled(scale, randomVec(random))
		try(c, random)
	}
}

func wantAt(t *testing.T, c camera.Camera, p geom.Vec, want geom.Vec2) {
	t.Helper()
	if got, ok := c.Project(p, size); !ok || !(got.Sub(want).Len() < 1e-3) {
		t.Fatalf("%v is seen at %v (%v), want %v", p, got, ok, want)
	}
}

func TestPointsStayUnderTheMouse(t *testing.T) {
	eachCamera(func(c camera.Camera, random *rand.Rand) {
		at := geom.V2(800*random.Float64(), 500*random.Float64())
		ray := c.Ray(at, size)
		wantAt(t, c, ray.At(3*c.Distance()), at)

		_, _, back := c.Axes()
		p := ray.At(c.Distance() / -ray.Dir.Dot(back))
		wantAt(t, c.ZoomAt(at, size, 3), p, at)
		wantAt(t, c.Pan(geom.V2(30, -20), size), p, at.Add(geom.V2(30, -20)))
	})
}

func TestFitIsTight(t *testing.T) {
	eachCamera(func(c camera.Camera, random *rand.Rand) {
		box := geom.EmptyBox().Extend(c.Target).Extend(c.Target.AddScaled(c.Distance(), randomVec(random)))
		fitted, widest := c.Fit(box, size), 0.0
		for i := range 8 {
			at, _ := fitted.Project(box.Corner(i), size)
			widest = max(widest, math.Abs(at.X/400-1), math.Abs(at.Y/250-1))
		}
		if widest < 0.8 || widest > 0.95 {
			t.Fatalf("the box takes %.2f of the picture", widest)
		}
	})
}

func TestOrbitPassesOverThePole(t *testing.T) {
	start := camera.Camera{}.FromAngles(0, 0)
	c := start
	for range 36 {
		c = c.Orbit(0, 10)
	}
	if c.Eye.Sub(start.Eye).Len() > 1e-12 {
		t.Errorf("a full turn ends at %v, want %v", c.Eye, start.Eye)
	}
	if got := start.Orbit(90, 0).Eye; got != geom.Axis(0) {
		t.Errorf("a quarter turn to the right ends at %v", got)
	}
	if got := start.Orbit(0, 90).Eye; got != geom.Axis(2) {
		t.Errorf("a quarter turn up ends at %v", got)
	}
}

func TestZoomStopsBeforeTheEyeMeetsTheTarget(t *testing.T) {
	for _, factor := range []float64{10, 0.1} {
		c := camera.Camera{}.FromAngles(0, 0).Centered(geom.V(1e5, 1e5, 0))
		for range 1000 {
			c = c.Zoom(factor)
		}
		wantAt(t, c, c.Target, geom.V2(400, 250))
	}
}

func TestBetweenJoinsItsEnds(t *testing.T) {
	eachCamera(func(a camera.Camera, random *rand.Rand) {
		b := a.From(randomVec(random)).Pan(geom.V2(90, 10), size).Zoom(7)
		b.Up = randomVec(random)
		for end, c := range map[float64]camera.Camera{1e-9: a, 1 - 1e-9: b} {
			p := c.Ray(geom.V2(20, 30), size).At(c.Distance())
			wantAt(t, camera.Between(a, b, end), p, geom.V2(20, 30))
		}
	})
}

func TestTheHorizonStaysLevelAboutAnyVertical(t *testing.T) {
	for _, vertical := range []scenes.Vertical{"", "-z", "x", "-x", "y", "-y"} {
		c := camera.Camera{Vertical: vertical}
		a, b := c.FromAngles(45, 26), c.FromAngles(0, 90).Orbit(200, -20)
		for i := range 11 {
			if right, up, _ := camera.Between(a, b, float64(i)/10).Axes(); math.Abs(right.Dot(vertical.Up())) > 1e-12 || up.Dot(vertical.Up()) <= 0 {
				t.Errorf("%q: at step %d got right %v and up %v", vertical, i, right, up)
			}
		}
		if azimuth, elevation := vertical.Angles(b.Eye); math.Abs(azimuth+160) > 1e-9 || math.Abs(elevation-70) > 1e-9 {
			t.Errorf("%q: got the angles %v and %v, want -160 and 70", vertical, azimuth, elevation)
		}
	}
}

func TestFlatShowsTheWindow(t *testing.T) {
	window := geom.Rect{Min: geom.V2(10, 20), Max: geom.V2(18, 25)}
	for _, normal := range []geom.Vec{geom.Axis(0), geom.Axis(1), geom.V(0, 0, -1), geom.V(1, 2, 3)} {
		plane := geom.NewPlane(normal, 4)
		c := camera.Flat(plane, window, size)
		wantAt(t, c, plane.At(window.Min), geom.V2(0, 500))
		wantAt(t, c, plane.At(window.Max), geom.V2(800, 0))
	}
}
