package bands

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
)

// Border is the convex part of a plane that is cut.
type Border struct {
	// Corners run counter-clockwise. There are none if the part has no area.
	Corners mesh.Ring
	Grain   float64
}

// NewBorder returns the border of a window.
func NewBorder(window geom.Rect, grain float64) Border {
	if size := window.Size(); !(min(size.X, size.Y) > leastTile*grain) {
		return Border{Grain: grain}
	}
	lo, hi := window.Min, window.Max
	return Border{mesh.Ring{lo, geom.V2(hi.X, lo.Y), hi, geom.V2(lo.X, hi.Y)}, grain}
}

// reach is how near a point must be to count as on the border. It takes in a
// curve that runs along the border at one grain.
func (b Border) reach() float64 { return 4 * b.Grain }

// Keep returns the part of the border where depth, an affine function that
// measures length, is not negative.
func (b Border) Keep(depth func(geom.Vec2) float64) Border {
	var kept mesh.Ring
	for i, p := range b.Corners {
		q := b.Corners[(i+1)%len(b.Corners)]
		dp, dq := b.settle(depth(p)), b.settle(depth(q))
		if dp >= 0 {
			kept = append(kept, p)
		}
		if dp*dq < 0 {
			kept = append(kept, p.Lerp(q, dp/(dp-dq)))
		}
	}
	if len(kept) < 3 || kept.Area() < leastTile*b.Grain*kept.Length() {
		kept = nil
	}
	return Border{kept, b.Grain}
}

func (b Border) settle(depth float64) float64 {
	if math.Abs(depth) <= b.reach() {
		return 0
	}
	return depth
}

// side is one side of a border, with its unit direction.
type side struct {
	from, along geom.Vec2
	length      float64
}

func (s side) depth(p geom.Vec2) float64 { return s.along.Cross(p.Sub(s.from)) }

// fence is a border made ready for clipping.
type fence struct {
	Border
	sides []side
}

func (b Border) fence() fence {
	f := fence{Border: b}
	for i, p := range b.Corners {
		d := b.Corners[(i+1)%len(b.Corners)].Sub(p)
		f.sides = append(f.sides, side{p, geom.V2(d.X/d.Len(), d.Y/d.Len()), d.Len()})
	}
	return f
}

// excludes reports whether all the points lie beyond one side.
func (f fence) excludes(points [4]geom.Vec2) bool {
	return slices.ContainsFunc(f.sides, func(s side) bool {
		return max(s.depth(points[0]), s.depth(points[1]), s.depth(points[2]), s.depth(points[3])) < 0
	})
}

// clip returns the part of a chord inside the border. One along a side has none.
func (f fence) clip(c Chord) (Chord, bool) {
	for _, s := range f.sides {
		from, to := f.settle(s.depth(c.From)), f.settle(s.depth(c.To))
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

// stop is a point of the border, at which the class along it may change.
type stop struct {
	point    geom.Vec2
	distance float64 // along the border, from its first corner
	change   int
}

// stopAt moves a point that is within reach of the border onto it.
func (f fence) stopAt(p geom.Vec2) (stop, bool) {
	distance := 0.0
	for i, s := range f.sides {
		if s.depth(p) <= f.reach() {
			switch t := s.along.Dot(p.Sub(s.from)); {
			case t <= f.reach():
				return stop{point: s.from, distance: distance}, true
			case t < s.length-f.reach():
				return stop{point: s.from.AddScaled(t, s.along), distance: distance + t}, true
			case i == len(f.sides)-1:
				return stop{point: f.Corners[0]}, true
			default:
				return stop{point: f.Corners[i+1], distance: distance + s.length}, true
			}
		}
		distance += s.length
	}
	return stop{}, false
}

// trim clips an outline and adds a stop wherever it meets the border.
func (f fence) trim(outline []Chord, stops []stop) ([]Chord, []stop) {
	kept := make([]Chord, 0, len(outline))
	for _, c := range outline {
		c, inside := f.clip(c)
		if !inside {
			continue
		}
		if s, ok := f.stopAt(c.From); ok {
			c.From, stops = s.point, append(stops, stop{s.point, s.distance, +1})
		}
		if s, ok := f.stopAt(c.To); ok {
			c.To, stops = s.point, append(stops, stop{s.point, s.distance, -1})
		}
		if c.From != c.To {
			kept = append(kept, c)
		}
	}
	return kept, stops
}

// stretches cuts the border at the stops, and returns the pieces of each class.
func (f fence) stretches(stops []stop, fn *Function) [][]Chord {
	distance := 0.0
	for _, s := range f.sides {
		stops = append(stops, stop{point: s.from, distance: distance})
		distance += s.length
	}
	slices.SortStableFunc(stops, func(a, b stop) int { return cmp.Compare(a.distance, b.distance) })

	var pieces []Chord
	var steps []int // each piece's class, less an offset common to all
	step := 0
	for i, s := range stops {
		step += s.change
		if next := stops[(i+1)%len(stops)]; next.point != s.point {
			pieces, steps = append(pieces, Chord{From: s.point, To: next.point}), append(steps, step)
		}
	}
	byClass := make([][]Chord, len(fn.Thresholds))
	offset := f.classOffset(pieces, steps, fn)
	for i, piece := range pieces {
		if class := steps[i] + offset; class >= 0 && class < len(byClass) {
			byClass[class] = append(byClass[class], piece)
		}
	}
	return byClass
}

// classOffset asks the function just inside the border. The chords only
// approach its curves, so the offset that is right for the most length wins.
func (f fence) classOffset(pieces []Chord, steps []int, fn *Function) int {
	const probes = 7 // per piece
	lowest := slices.Min(steps)
	votes := make([]float64, max(len(fn.Thresholds)-(slices.Max(steps)-lowest), 0)+1)
	if len(votes) == 1 {
		return -lowest
	}
	for i, piece := range pieces {
		d := piece.To.Sub(piece.From)
		inward := geom.V2(-d.Y, d.X).Scale(2 * f.reach() / d.Len())
		for k := range probes {
			p := piece.From.AddScaled((float64(k)+0.5)/probes, d).Add(inward)
			if v := fn.class(fn.At(p)) - (steps[i] - lowest); v >= 0 && v < len(votes) {
				votes[v] += d.Len()
			}
		}
	}
	return slices.Index(votes, slices.Max(votes)) - lowest
}
