package fill

import (
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
)

// Grain returns the length below which two points of a window count as one:
// about 10⁻¹⁰ of the window, but well above the rounding of coordinates as
// large as magnitude. A curve through a node passes it at this distance, which
// is the papers' "level moved by an infinitesimal".
func Grain(window geom.Rect, magnitude float64) float64 {
	return math.Max(0x1p-34*window.Size().Len(), 0x1p-46*magnitude)
}

// leastWidth, in grains, is that of a border that has an inside.
const leastWidth = 64

// Border is the convex part of a plane that is cut.
type Border struct {
	// Corners run counter-clockwise.
	Corners mesh.Ring
	Grain   float64
	sides   []side
}

// side is one side of a border, with its unit direction.
type side struct {
	from, along geom.Vec2
	length      float64
}

func (s side) depth(p geom.Vec2) float64 { return s.along.Cross(p.Sub(s.from)) }

// NewBorder returns the border of a window.
func NewBorder(window geom.Rect, grain float64) Border {
	if size := window.Size(); !(min(size.X, size.Y) > leastWidth*grain) {
		return Border{Grain: grain}
	}
	lo, hi := window.Min, window.Max
	return borderThrough(mesh.Ring{lo, geom.V2(hi.X, lo.Y), hi, geom.V2(lo.X, hi.Y)}, grain)
}

func borderThrough(corners mesh.Ring, grain float64) Border {
	b := Border{Corners: corners, Grain: grain}
	for _, c := range appendSides(nil, corners) {
		d, length := c.To.Sub(c.From), c.Len()
		b.sides = append(b.sides, side{c.From, geom.V2(d.X/length, d.Y/length), length})
	}
	return b
}

// IsEmpty reports whether the border has no inside, and so no corners.
func (b Border) IsEmpty() bool { return len(b.Corners) == 0 }

// reach is how near a point must be to count as on the border. It takes in a
// curve that runs along the border at one grain.
func (b Border) reach() float64 { return 4 * b.Grain }

// snapped returns 0 for a depth that is within reach.
func (b Border) snapped(depth float64) float64 {
	if math.Abs(depth) <= b.reach() {
		return 0
	}
	return depth
}

// Within returns the part of a border, on a plane, that a map takes into a box.
func (b Border) Within(plane geom.Plane, toBox geom.Affine, box geom.Box) Border {
	for axis := range 3 {
		span, scale := box.Span(axis), toBox.Linear[axis].Len()
		coordinate := func(p geom.Vec2) float64 { return toBox.Apply(plane.At(p)).At(axis) }
		b = b.keep(func(p geom.Vec2) float64 { return (coordinate(p) - span.Lo) / scale })
		b = b.keep(func(p geom.Vec2) float64 { return (span.Hi - coordinate(p)) / scale })
	}
	return b
}

// keep returns the part of the border where depth, an affine function that
// measures length, is not negative.
func (b Border) keep(depth func(geom.Vec2) float64) Border {
	var kept mesh.Ring
	for _, c := range appendSides(nil, b.Corners) {
		from, to := b.snapped(depth(c.From)), b.snapped(depth(c.To))
		if from >= 0 {
			kept = append(kept, c.From)
		}
		if from*to < 0 {
			kept = append(kept, c.From.Lerp(c.To, from/(from-to)))
		}
	}
	if len(kept) < 3 || kept.Area() < leastWidth*b.Grain*kept.Length() {
		kept = nil
	}
	return borderThrough(kept, b.Grain)
}

// Excludes reports whether all the points lie beyond one side.
func (b Border) Excludes(points ...geom.Vec2) bool {
	return slices.ContainsFunc(b.sides, func(s side) bool {
		return !slices.ContainsFunc(points, func(p geom.Vec2) bool { return s.depth(p) >= 0 })
	})
}

// Clip returns the part of a chord inside the border. One along a side has none.
func (b Border) Clip(c Chord) (Chord, bool) {
	for _, s := range b.sides {
		from, to := b.snapped(s.depth(c.From)), b.snapped(s.depth(c.To))
		if from <= 0 && to <= 0 {
			return c, false
		}
		if from < 0 || to < 0 {
			t := from / (from - to)
			if cut := c.From.Lerp(c.To, t); from < 0 {
				c = Chord{cut, c.To, c.Bulge * (1 - t) * (1 - t)}
			} else {
				c = Chord{c.From, cut, c.Bulge * t * t}
			}
		}
	}
	return c, true
}
