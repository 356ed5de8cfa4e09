package section

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"sort"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section/internal/arc"
	"kontur/mesh/section/internal/trapezoid"
)

// job is a group to draw: what a cell shows within a convex border.
type job struct {
	key    jobKey
	cell   *csg.Cell // nil for the whole model
	frame  arc.Frame // in the frame of the cell's region
	border mesh.Ring
	group  *Group
	doubts []trapezoid.Doubt
}

// jobKey is the same for jobs that give the same group.
type jobKey struct {
	// One of these is what is shown.
	cell     *csg.Cell
	universe *csg.Universe
	// numbers are the plane's place in the universe and the border, rounded to eps.
	numbers string
}

// placements are the groups that a drawing places.
type placements struct {
	jobs      []*job
	positions map[jobKey]int
	places    []placement

	ring    mesh.Ring
	numbers []byte
}

type placement struct {
	job   int
	shift geom.Vec2
}

func (p *placements) instances() (instances []Instance) {
	instances = slices.Grow(instances, len(p.places))
	for _, place := range p.places {
		instances = append(instances, Instance{p.jobs[place.job].group, place.shift})
	}
	return instances
}

// place leaves an area of a cell to a group of its own, if it is a convex polygon.
// Axis is a direction along which the cell's contents may well stay the same.
func (d *drawing) place(cell *csg.Cell, a area, axis geom.Vec) bool {
	p := &d.placed
	var convex bool
	if p.ring, convex = trapezoid.Convex(p.ring, a.pieces, d.eps); !convex || cell.Outside || a.contested != nil {
		return false
	}
	shift := p.ring[0]
	for i := range p.ring {
		p.ring[i] = p.ring[i].Sub(shift)
	}
	frame := a.frame
	frame.Origin = frame.At(shift)

	key := jobKey{cell: cell}
	p.numbers = p.numbers[:0]
	if cell.Fill != nil {
		key = jobKey{universe: cell.Fill.Universe}
		p.numbers = d.appendFrame(p.numbers, key.universe, frame.Then(cell.Fill.ToLocal), cell.Fill.ToLocal.Linear.Apply(axis).Unit(), p.ring)
	}
	for _, corner := range p.ring[1:] {
		p.numbers = appendRounded(p.numbers, d.eps, corner.X, corner.Y)
	}
	position, known := p.positions[jobKey{key.cell, key.universe, string(p.numbers)}]
	if !known {
		if p.positions == nil {
			p.positions = map[jobKey]int{}
		}
		key.numbers, position = string(p.numbers), len(p.jobs)
		p.positions[key], p.jobs = position, append(p.jobs, &job{key: key, cell: cell, frame: frame, border: squared(p.ring, d.eps)})
	}
	p.places = append(p.places, placement{position, shift})
	d.cells.AddBlank(a.pieces)
	return true
}

// squared returns a copy of a ring in which sides that are along u or v but for
// rounding are exactly so.
func squared(ring mesh.Ring, eps float64) mesh.Ring {
	ring = slices.Clone(ring)
	for i := range ring {
		for _, earlier := range ring[:i] {
			if math.Abs(ring[i].X-earlier.X) < eps/4 {
				ring[i].X = earlier.X
			}
			if math.Abs(ring[i].Y-earlier.Y) < eps/4 {
				ring[i].Y = earlier.Y
			}
		}
	}
	return ring
}

func appendRounded(key []byte, unit float64, numbers ...float64) []byte {
	for _, x := range numbers {
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(math.Round(x/unit)+0))
	}
	return key
}

// appendFrame adds the plane's place in a universe to a key. If the border lies
// within one story, its height there is left out. A slanted plane meets each pin
// of a core at another height, and still needs only one group for each kind.
func (c *modelCut) appendFrame(key []byte, u *csg.Universe, frame arc.Frame, axis geom.Vec, border mesh.Ring) []byte {
	const directionUnit = 0x1p-46
	scale := frame.Normal.Len()
	heights := geom.NoNumbers()
	for _, corner := range border {
		heights = heights.Extend(axis.Dot(frame.At(corner)))
	}
	story := c.storiesOf(u, axis).holding(heights.Widen(4 * c.eps * scale))
	origin := frame.Origin
	if story >= 0 {
		origin = origin.AddScaled(-axis.Dot(origin), axis)
		key = appendRounded(key, directionUnit, axis.X, axis.Y, axis.Z)
	}
	key = appendRounded(key, 1, float64(story))
	key = appendRounded(key, c.eps*scale, origin.X, origin.Y, origin.Z)
	for _, v := range [3]geom.Vec{frame.U, frame.V, frame.Normal} {
		key = appendRounded(key, directionUnit, v.X, v.Y, v.Z)
	}
	return key
}

// stories are the ascending ranges of height, along an axis, at which a universe
// changes. Between two of them it is the same at every height.
type stories []geom.Interval

// holding returns the number of the story that has all the heights, or −1.
func (s stories) holding(heights geom.Interval) int {
	i := sort.Search(len(s), func(i int) bool { return s[i].Hi >= heights.Lo })
	if i < len(s) && s[i].Lo <= heights.Hi {
		return -1
	}
	return i
}

type storyKey struct {
	universe *csg.Universe
	axis     geom.Vec
}

func (c *modelCut) storiesOf(u *csg.Universe, axis geom.Vec) stories {
	if known, ok := c.stories.Load(storyKey{u, axis}); ok {
		if s, ok := known.(stories); ok {
			return s
		}
	}
	var changes stories
	for i, cell := range u.DistinctCells() {
		within := geom.AllNumbers()
		if u.Lattice == nil {
			within = u.CellBounds(i).Along(axis)
		} else if !isUpright(u.Lattice, axis) {
			changes = append(changes, within)
			break
		}
		for _, change := range c.changesOf(cell, axis) {
			// A level plane counts wherever it is: it may be the cell's very end.
			if change.Len() > 0 {
				change = change.Intersect(within)
			}
			if !change.IsEmpty() {
				changes = append(changes, change)
			}
		}
	}
	slices.SortFunc(changes, func(a, b geom.Interval) int { return cmp.Compare(a.Lo, b.Lo) })
	merged := changes[:0]
	for _, change := range changes {
		if last := len(merged) - 1; last >= 0 && change.Lo <= merged[last].Hi {
			merged[last].Hi = max(merged[last].Hi, change.Hi)
		} else {
			merged = append(merged, change)
		}
	}
	c.stories.Store(storyKey{u, axis}, merged)
	return merged
}

// aligned is the sine of the angle below which two directions differ by rounding only.
const aligned = 0x1p-48

func isUpright(l *csg.Lattice, axis geom.Vec) bool {
	return !slices.ContainsFunc(l.Faces(), func(f csg.Face) bool { return math.Abs(f.Normal.Dot(axis)) > aligned })
}

// changesOf returns the heights at which a cell's region or contents change.
func (c *modelCut) changesOf(cell *csg.Cell, axis geom.Vec) (changes stories) {
	everywhere := stories{geom.AllNumbers()}
	for _, surface := range cell.Region.Surfaces() {
		q, ok := surface.Shape.(*csg.Quadric)
		switch {
		case !ok:
			return everywhere
		case q.IsPlane() && q.B.Cross(axis).Len() <= aligned*q.B.Len():
			changes = append(changes, geom.Interval{}.Shift(axis.Dot(q.Origin)-q.C/q.B.Dot(axis)))
		case math.Abs(q.B.Dot(axis)) > aligned*q.B.Len(),
			q.A.Apply(axis).MaxAbs() > aligned*max(q.A[0].MaxAbs(), q.A[1].MaxAbs(), q.A[2].MaxAbs()):
			return everywhere
		}
	}
	if cell.Fill == nil {
		return changes
	}
	toLocal := cell.Fill.ToLocal
	inner := toLocal.Linear.Apply(axis).Unit()
	rise := toLocal.Linear.ApplyTransposed(inner)
	for _, change := range c.storiesOf(cell.Fill.Universe, inner) {
		if rise.Cross(axis).Len() > aligned*rise.Len() {
			return everywhere
		}
		changes = append(changes, change.Shift(-inner.Dot(toLocal.Shift)).Scale(1/rise.Dot(axis)))
	}
	return changes
}
