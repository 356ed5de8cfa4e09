package shell

import (
	"math"

	"kontur/csg/geom"
	"kontur/mesh/internal/sweep"
)

// A piece counts as inside another if its outermost vertices along each axis all
// are, so one that only pokes into another stays a solid.
const probesPerPiece = 6

type probe struct {
	at    geom.Vec
	piece int32
}

// findCavities turns inward the closed pieces that lie within an odd number of
// others, and gives each to the body around it.
func (o *orienter) findCavities() {
	var closed []int32
	for id, p := range o.pieces {
		if p.closed {
			closed = append(closed, int32(id))
		}
	}
	if len(closed) < 2 {
		return
	}
	boxes := make([]geom.Box, len(o.pieces))
	var probes []probe
	for _, id := range closed {
		boxes[id] = geom.EmptyBox()
		for _, at := range o.outermost(&o.pieces[id]) {
			probes, boxes[id] = append(probes, probe{at, id}), boxes[id].Extend(at)
		}
	}
	grid := newProbeGrid(probes)
	depth, parent := make([]int, len(o.pieces)), make([]int32, len(o.pieces))
	for _, outer := range closed {
		fits := func(inner int32) bool {
			return boxes[outer].ContainsBox(boxes[inner]) && o.pieces[inner].volume < o.pieces[outer].volume
		}
		for inner, count := range o.probesInside(outer, boxes[outer], grid, fits) {
			if count == probesPerPiece {
				if depth[inner]++; depth[inner] == 1 || o.pieces[outer].volume < o.pieces[parent[inner]].volume {
					parent[inner] = outer
				}
			}
		}
	}
	for _, id := range closed {
		if depth[id]%2 == 1 {
			o.pieces[id].inward = !o.pieces[id].inward
			o.bodies.Join(id, parent[id])
			o.Cavities++
		}
	}
}

func (o *orienter) outermost(p *piece) (points [probesPerPiece]geom.Vec) {
	for n, t := range p.triangles {
		for i := range 3 {
			v := o.corner(t, i)
			for axis, x := range v.Array() {
				if n+i == 0 || x < points[axis].At(axis) {
					points[axis] = v
				}
				if n+i == 0 || x > points[3+axis].At(axis) {
					points[3+axis] = v
				}
			}
		}
	}
	return points
}

// probesInside counts, for each piece that fits, its probes from which a ray up
// the z axis crosses outer an odd number of times.
func (o *orienter) probesInside(outer int32, box geom.Box, grid *probeGrid, fits func(piece int32) bool) map[int32]int {
	wanted := false
	grid.each(box, func(p *probe) { wanted = wanted || fits(p.piece) })
	if !wanted {
		return nil
	}
	odd := map[*probe]bool{}
	for _, t := range o.pieces[outer].triangles {
		a, b, c := o.corner(t, 0), o.corner(t, 1), o.corner(t, 2)
		grid.each(geom.Box{Min: a, Max: a}.Extend(b).Extend(c), func(p *probe) {
			if fits(p.piece) && isUnder(p.at, a, b, c) {
				odd[p] = !odd[p]
			}
		})
	}
	counts := map[int32]int{}
	for p, isOdd := range odd {
		if isOdd {
			counts[p.piece]++
		}
	}
	return counts
}

func shadow(p geom.Vec) geom.Vec2 { return geom.V2(p.X, p.Y) }

// isUnder takes p as moved by an infinitesimal in y and a lesser one in x, so
// that under an edge it is under exactly one of the two triangles.
func isUnder(p, a, b, c geom.Vec) bool {
	leftOf := func(from, to geom.Vec) bool {
		if side := sweep.Orient(shadow(from), shadow(to), shadow(p)); side != 0 {
			return side > 0
		}
		return to.X > from.X || to.X == from.X && to.Y < from.Y
	}
	up := sweep.Orient(shadow(a), shadow(b), shadow(c))
	if up == 0 || leftOf(a, b) != (up > 0) || leftOf(b, c) != (up > 0) || leftOf(c, a) != (up > 0) {
		return false
	}
	return b.Sub(a).Cross(c.Sub(a)).Dot(p.Sub(a))*up < 0
}

// probeGrid sorts probes into square tiles by x and y.
type probeGrid struct {
	origin geom.Vec2
	step   float64
	side   int
	tiles  [][]*probe
}

func newProbeGrid(probes []probe) *probeGrid {
	bounds := geom.EmptyRect()
	for _, p := range probes {
		bounds = bounds.Extend(shadow(p.at))
	}
	g := &probeGrid{origin: bounds.Min, side: 1 + int(math.Sqrt(float64(len(probes))))}
	g.step = max(bounds.Size().X, bounds.Size().Y, math.SmallestNonzeroFloat64*float64(g.side)) / float64(g.side)
	g.tiles = make([][]*probe, g.side*g.side)
	for n := range probes {
		i, j := g.tileOf(probes[n].at)
		g.tiles[i+j*g.side] = append(g.tiles[i+j*g.side], &probes[n])
	}
	return g
}

func (g *probeGrid) tileOf(p geom.Vec) (i, j int) {
	index := func(d float64) int { return int(min(max(d/g.step, 0), float64(g.side-1))) }
	return index(p.X - g.origin.X), index(p.Y - g.origin.Y)
}

// each visits at least the probes that are over or under a box.
func (g *probeGrid) each(box geom.Box, visit func(*probe)) {
	i0, j0 := g.tileOf(box.Min)
	i1, j1 := g.tileOf(box.Max)
	for j := j0; j <= j1; j++ {
		for _, tile := range g.tiles[i0+j*g.side : i1+j*g.side+1] {
			for _, p := range tile {
				visit(p)
			}
		}
	}
}
