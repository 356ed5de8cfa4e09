package shape

import (
	"math"

	"kontur/csg/geom"
)

// hullSlack is how far, relative to the layer's size, a point of Hull may fall short.
const hullSlack = 0.005

// Hull returns the outermost vertex of the layer in each of about a hundred directions.
func (l *Layer) Hull() (points []geom.Vec) {
	const steps = 5
	if l.Cost() == 0 {
		return nil
	}
	for i := range steps * steps * steps {
		direction := geom.V(float64(i%steps-2), float64(i/steps%steps-2), float64(i/steps/steps-2))
		if direction.MaxAbs() < 2 {
			continue
		}
		s := search{Layer: l, direction: direction.Unit(), slack: hullSlack * l.Box().Diagonal(), reach: math.Inf(-1)}
		if s.visit(int32(len(l.summaries)-1), geom.Identity()); !math.IsInf(s.reach, 0) {
			points = append(points, s.best)
		}
	}
	return points
}

// search finds the vertex that reaches farthest in a direction, by branch and bound.
type search struct {
	*Layer
	direction    geom.Vec
	best         geom.Vec
	reach, slack float64
}

func (s *search) bound(i int32, place geom.Affine) float64 {
	if s.summaries[i].cost == 0 {
		return math.Inf(-1)
	}
	return s.summaries[i].box.Along(place.Linear.ApplyTransposed(s.direction)).Hi + s.direction.Dot(place.Shift)
}

func (s *search) visit(i int32, place geom.Affine) {
	switch n := s.set.nodes[i]; {
	case s.bound(i, place) <= s.reach+s.slack:
	case n.piece != nil:
		place.Shift = place.Apply(n.piece.Block.Origin)
		s.scan(n.piece.Block, s.summaries[i].triangles, place)
	case n.place != nil:
		s.visit(n.left, n.place.Then(place))
	case s.bound(n.left, place) > s.bound(n.right, place):
		s.visit(n.left, place)
		s.visit(n.right, place)
	default:
		s.visit(n.right, place)
		s.visit(n.left, place)
	}
}

func (s *search) scan(block *Block, triangles []Run, place geom.Affine) {
	direction, offset := place.Linear.ApplyTransposed(s.direction), s.direction.Dot(place.Shift)
	for _, run := range triangles {
		for _, i := range block.Indices[run.First:][:run.Count] {
			if p := widen(block.Vertices[i].At); p.Dot(direction)+offset > s.reach {
				s.best, s.reach = place.Apply(p), p.Dot(direction)+offset
			}
		}
	}
}
