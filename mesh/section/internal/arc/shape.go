package arc

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

func flatBox(r geom.Rect) geom.Box {
	return geom.Box{Min: geom.V(r.Min.X, r.Min.Y, 0), Max: geom.V(r.Max.X, r.Max.Y, 0)}
}

// flatShape is a shape whose x and y are the view's, on its plane z = 0.
type flatShape struct {
	csg.Shape
	eps float64
	// noise is the most that rounding can have added to a value.
	noise float64
}

func newFlatShape(shape csg.Shape, r geom.Rect, eps float64) flatShape {
	s := flatShape{Shape: shape, eps: eps}
	for _, p := range [...]geom.Vec2{r.Min, r.Max, r.Center(), geom.V2(r.Min.X, r.Max.Y), geom.V2(r.Max.X, r.Min.Y)} {
		if size := math.Abs(s.value(p)); size < math.Inf(1) {
			s.noise = max(s.noise, roundoff*size)
		}
	}
	return s
}

func (s flatShape) value(p geom.Vec2) float64 { return s.At(geom.V(p.X, p.Y, 0)) }

func (s flatShape) gradient(p geom.Vec2) geom.Vec2 {
	g := s.Gradient(geom.V(p.X, p.Y, 0))
	return geom.V2(g.X, g.Y)
}

// curvePoint is a point of the curve.
type curvePoint struct {
	geom.Vec2
	// normal is the unit vector toward the positive side.
	normal geom.Vec2
	// blur is how far rounding can move the curve here, and at least eps. It grows
	// toward a point where the curve crosses or touches itself.
	blur float64
}

// pointAt describes the curve at one of its points. Where the sign changes by a
// jump, or at the edge of a formula's domain, the gradient says nothing, and the
// curve is looked for on a circle of the given radius.
func (s flatShape) pointAt(p geom.Vec2, radius float64) curvePoint {
	gradient, blur := s.gradient(p), s.eps
	length := gradient.Len()
	if length*s.eps < s.noise {
		blur = max(blur, min(s.noise, s.Range(flatBox(geom.Rect{Min: p, Max: p})).Len())/length)
	}
	if length > 0 && length < math.Inf(1) && math.Abs(s.value(p)) <= length*blur {
		return curvePoint{p, gradient.Scale(1 / length), blur}
	}
	if normal := s.normalBySigns(p, max(radius, s.eps)); !math.IsNaN(normal.X) {
		return curvePoint{p, normal, s.eps}
	}
	return curvePoint{p, geom.V2(math.NaN(), math.NaN()), math.Inf(1)} // no curve is to be found here
}

func (s flatShape) normalBySigns(p geom.Vec2, radius float64) geom.Vec2 {
	const sectors, halvings = 8, 22
	toward := func(angle float64) geom.Vec2 { sin, cos := math.Sincos(angle); return geom.V2(cos, sin) }
	negative := func(direction geom.Vec2) bool { return s.value(p.AddScaled(radius, direction)) < 0 }
	var normal geom.Vec2
	before := negative(toward(0))
	for i := range sectors {
		from, to := toward(2*math.Pi*float64(i)/sectors), toward(2*math.Pi*float64((i+1)%sectors)/sectors)
		if negative(to) == before {
			continue
		}
		for range halvings {
			if middle := from.Lerp(to, 0.5); negative(middle) == before {
				from = middle
			} else {
				to = middle
			}
		}
		left := geom.V2(-from.Y, from.X).Scale(1 / from.Len())
		if !before {
			left = left.Scale(-1)
		}
		normal, before = normal.Add(left), !before
	}
	return normal.Scale(1 / normal.Len())
}
