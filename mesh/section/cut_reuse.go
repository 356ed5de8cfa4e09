package section

import (
	"encoding/binary"
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section/internal/arc"
	"kontur/mesh/section/internal/story"
	"kontur/mesh/section/internal/trapezoid"
)

// placements are the groups that a drawing places.
type placements struct {
	jobs      []*job
	positions map[jobKey]int
	places    []placement

	// ring and numbers are scratch space.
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

// place leaves a patch of a cell to a group of its own, if it is a convex polygon.
// Axis is a direction along which the cell's contents may well stay the same.
func (d *drawing) place(cell *csg.Cell, a framedPatch, axis geom.Vec) bool {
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

// appendRounded adds numbers to a key, in whole units. Adding zero turns −0 into 0.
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
	number := c.stories.Holding(u, axis, heights.Widen(4*c.eps*scale))
	origin := frame.Origin
	if number != story.None {
		origin = origin.AddScaled(-axis.Dot(origin), axis)
		key = appendRounded(key, directionUnit, axis.X, axis.Y, axis.Z)
	}
	key = appendRounded(key, 1, float64(number))
	key = appendRounded(key, c.eps*scale, origin.X, origin.Y, origin.Z)
	for _, v := range [3]geom.Vec{frame.U, frame.V, frame.Normal} {
		key = appendRounded(key, directionUnit, v.X, v.Y, v.Z)
	}
	return key
}
