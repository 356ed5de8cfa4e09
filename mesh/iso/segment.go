package iso

import (
	"math"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso/internal/patch"
)

// segmentSearch finds roots one at a time, along any segment.
type segmentSearch struct {
	*extraction
	sampled field.Field
}

func (s segmentSearch) isInsideAt(p geom.Vec) bool { return s.isInside(s.sampled.At(p) - s.level) }

// firstRoot looks ever farther from one point toward another for a change of side.
// It fails if there is none, or if the first is a wall or lies outside the field's domain.
func (s segmentSearch) firstRoot(from, to geom.Vec) (_ geom.Vec, ok bool) {
	var b bracket
	var places, values [2]float64 // of the last two tries
	try := func(t float64) (isInside bool) {
		places, values = [2]float64{places[1], t}, [2]float64{values[1], s.sampled.At(from.Lerp(to, t)) - s.level}
		b.narrow(t, values[1], s.isInside(values[1]))
		return s.isInside(values[1])
	}
	startsInside := try(0)
	for t := 1.0 / 8; try(t) == startsInside; t *= 2 {
		if t == 1 {
			return from, false
		}
	}
	b.change = b.gap()
	// The nearer end sets what counts as zero, so that neither a pole nor a plateau passes for a root.
	zero, at := noise*min(math.Abs(b.inValue), math.Abs(b.outValue)), math.NaN()
	for round := 0; round < newtonRounds+halvings && math.IsNaN(at); round++ {
		secant := places[1] - values[1]*(places[1]-places[0])/(values[1]-values[0])
		if try(b.next(round, secant)); math.Abs(values[1]) < zero {
			at = places[1]
		}
	}
	if math.IsNaN(at) && b.holdsRoot() {
		at = b.in
	}
	root := from.Lerp(to, at)
	return root, !math.IsNaN(at) && !math.IsNaN(s.field.At(root))
}

// settle moves an inner vertex from the trilinear surface onto the true one, within its voxel.
func (p *functionProbe) settle(frame geom.Affine, place geom.Vec, normal mesh.Normal) (geom.Vec, mesh.Normal) {
	start := frame.Apply(place)
	line := segmentSearch{p.extraction, p.sampled}
	startsInside := line.isInsideAt(start)
	toSurface := p.sampled.Gradient(start).Unit().Scale(p.outwardSign() * insideSign(startsInside))
	ray := geom.Ray{Origin: start, Dir: toSurface}
	voxel := frame.ApplyBox(geom.Box{Max: geom.V(1, 1, 1)})
	ends := []geom.Vec{ray.At(voxel.Clip(ray, geom.Interval{Hi: voxel.Diagonal()}).Hi * (1 - patch.Clearance))}
	for c := range 8 { // some corner is sure to be on the other side
		ends = append(ends, voxel.Corner(c))
	}
	for _, end := range ends {
		if root, ok := line.firstRoot(start, end); end.IsFinite() && ok {
			if exact, ok := toNormal(p.sampled.Gradient(root).Scale(p.outwardSign())); ok {
				normal = exact
			}
			return root, normal
		}
	}
	return start, p.walls.add()
}
