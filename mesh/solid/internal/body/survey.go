package body

import (
	"math"

	"kontur/csg/geom"
	"kontur/mesh"
)

// errorSurvey is how a mesh differs from the true surfaces.
type errorSurvey struct {
	volume   float64
	bulge    mesh.Bulge
	distance float64
	// volumes and distances have each sheet's part in bulge.Volume and distance.
	volumes, distances []float64
}

// survey lifts the middle of each edge and of each triangle onto the true surfaces.
func (b *body) survey(s *surfaceMesh) *errorSurvey {
	e := &errorSurvey{volumes: make([]float64, len(b.surfaces)), distances: make([]float64, len(b.surfaces))}
	if len(b.families) == 0 || b.fineness.VolumeError == 0 && b.fineness.Distance == 0 && !b.fineness.Measure {
		return e
	}
	lifts := b.liftEdges(s)
	e.volume = s.Volume()
	for i := range s.Triangles {
		t, lift := &s.Triangles[i], [3]geom.Vec(lifts[3*i:])
		p, q, r := s.Positions(t)
		normal := q.Sub(p).Cross(r.Sub(p))
		if b.fineness.Measure {
			e.bulge.Area += areaBulge([3]geom.Vec{p, q, r}, lift)
		}
		if b.surfaces[t.Sheet].isPlane() {
			continue
		}
		center := lift[0].Add(lift[1]).Add(lift[2]).Scale(4.0 / 9) // as on a paraboloid
		if !b.surfaces[t.Sheet].hasWalls {
			center = b.lift(p.Add(q).Add(r).Scale(1.0/3), q.Sub(p), t.Sheet)
		}
		// These weights integrate any cubic that is zero at the corners.
		const edgeWeight, centerWeight = 8.0 / 60, 27.0 / 60
		volume := normal.Dot(lift[0].Add(lift[1]).Add(lift[2]).Scale(edgeWeight).AddScaled(centerWeight, center)) / 2
		e.bulge.Volume += volume
		e.volumes[t.Sheet] += volume
		if b.fineness.Distance > 0 {
			e.distances[t.Sheet] = max(e.distances[t.Sheet], center.Len(), lift[0].Len(), lift[1].Len(), lift[2].Len())
			e.distance = max(e.distance, e.distances[t.Sheet])
		}
	}
	return e
}

// liftEdges returns for each half-edge the way from its middle to the true
// surface, or to the true curve if it is between two surfaces.
func (b *body) liftEdges(s *surfaceMesh) []geom.Vec {
	lifts := make([]geom.Vec, len(s.twin))
	for h, g := range s.twin {
		left, right := s.Triangles[h/3].Sheet, s.Triangles[g/3].Sheet
		if int(g) < h || b.surfaces[max(left, right)].isPlane() {
			continue
		}
		from, to := s.Points[s.From(int32(h))], s.Points[s.From(g)]
		switch {
		case b.surfaces[left].hasWalls:
			lifts[h] = b.surfaces[left].arch(from, to)
		case b.surfaces[right].hasWalls:
			lifts[h] = b.surfaces[right].arch(from, to)
		case left == right:
			lifts[h] = b.lift(from.Lerp(to, 0.5), to.Sub(from), left)
		default:
			lifts[h] = b.lift(from.Lerp(to, 0.5), to.Sub(from), min(left, right), max(left, right))
		}
		lifts[g] = lifts[h]
	}
	return lifts
}

// lift returns the way from a point of a chord onto some surfaces. Where they
// are tangent that may be wild, and the way onto the last of them has to do.
func (b *body) lift(p, chord geom.Vec, sheets ...int32) geom.Vec {
	for first := range sheets {
		step, _ := b.newtonStep(p, sheets[first:])
		if square := step.Dot(step); square < chord.Dot(chord)/4 || first == len(sheets)-1 && square < b.reach(sheets)*b.reach(sheets) {
			return step
		}
	}
	return geom.Vec{}
}

// areaBulge cuts a triangle in four at its lifted middles, which mends three
// quarters of the error in its area, and returns the whole error.
func areaBulge(corners, lifts [3]geom.Vec) float64 {
	if lifts == [3]geom.Vec{} {
		return 0
	}
	var middles [3]geom.Vec
	for k, p := range corners {
		middles[k] = p.Lerp(corners[(k+1)%3], 0.5).Add(lifts[k])
	}
	normal := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0]))
	// A lift may carry a middle across a sliver, whose pieces then count backwards.
	area := func(p, q, r geom.Vec) float64 {
		n := q.Sub(p).Cross(r.Sub(p))
		return math.Copysign(n.Len()/2, n.Dot(normal))
	}
	quarters := area(middles[0], middles[1], middles[2])
	for k, p := range corners {
		quarters += area(p, middles[k], middles[(k+2)%3])
	}
	return (quarters - normal.Len()/2) * 4 / 3
}

func (e *errorSurvey) volumeShare() float64 {
	if e.bulge.Volume == 0 {
		return 0
	}
	return math.Abs(e.bulge.Volume / (e.volume + e.bulge.Volume))
}
