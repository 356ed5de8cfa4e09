// Package solve decides whether a region has any volume, however small a part
// of the space searched it takes, and finds points in it.
//
// The search splits space by the region's own surfaces, as the Davis–Putnam–
// Logemann–Loveland procedure splits on variables. Each branch carries a convex
// hull, on which interval bounds decide the surfaces that miss it. A branch ends
// when its formula is false, or when it is true and a list of sides is left,
// which is settled by halving the hull.
package solve

import (
	"context"

	"kontur/csg/geom"
)

const (
	// settleBudget is how many hulls one list of sides may take.
	settleBudget = 4000
	// touchBudget is the same for the question whether two pieces touch.
	touchBudget = 100
	// mostRemembered is how many pairs of surfaces a solver keeps between searches.
	mostRemembered = 1 << 16
)

// Piece is a part of a region that is an intersection of sides of surfaces.
type Piece struct {
	// Point is in the piece, by at least the margin.
	Point geom.Vec
	part  part
}

// Space returns a finite box as a piece. Searches in it pass over whatever is
// nowhere at least margin deep.
func Space(box geom.Box, margin float64) Piece { return Piece{box.Center(), newPart(box, margin)} }

// Box holds the piece, but for its margin.
func (p *Piece) Box() geom.Box { return p.part.hull.box }

// Margin returns the margin of the space that the piece was found in.
func (p *Piece) Margin() float64 { return p.part.margin }

// Normals returns the directions from Point toward the piece's surfaces, up to a number.
func (p *Piece) Normals(most int) []geom.Vec {
	var normals []geom.Vec
	for s := p.part.sides; s != nil && len(normals) < most; s = s.rest {
		if _, outward := s.depth(p.Point); s.shape != nil && outward.Len() > 0 {
			normals = append(normals, outward)
		}
	}
	return normals
}

// Solver runs searches for one goroutine.
type Solver struct {
	// Unsettled has a point for each place at which a search gave up.
	Unsettled []geom.Vec

	ctx           context.Context
	steps, budget int
	signs         signs
	scratch       hull
	// stack holds the formulas of the branches that are open.
	stack    Formula
	sums     map[[2]*surface]*form
	profiles map[[2]*surface]*surface
}

// Reset readies the solver for searches that may take a number of steps in all.
func (s *Solver) Reset(ctx context.Context, budget int) {
	s.ctx, s.steps, s.budget, s.Unsettled = ctx, 0, budget, nil
	if s.sums == nil || len(s.sums)+len(s.profiles) > mostRemembered {
		s.sums, s.profiles = map[[2]*surface]*form{}, map[[2]*surface]*surface{}
	}
}

// Spend counts a step at a place, and returns false if the budget or the context has ended.
func (s *Solver) Spend(at func() geom.Vec) bool {
	if s.steps++; s.steps > s.budget || s.ctx.Err() != nil {
		if s.budget > 0 {
			s.Unsettled = append(s.Unsettled, at())
		}
		s.budget = 0
	}
	return s.budget > 0
}

// Search calls yield, which may search in its turn, with pieces that together
// are the part of f within a piece. It returns false if yield or the budget stopped it.
func (s *Solver) Search(f Formula, within Piece, yield func(Piece) bool) bool {
	return s.search(f, within.part.fork(), nil, 0, yield)
}

// Touch reports whether two pieces meet. In doubt, they do.
func (s *Solver) Touch(a, b *Piece) bool {
	reach := 4 * max(a.part.margin, b.part.margin)
	common := a.Box().Grow(reach).Intersect(b.Box().Grow(reach))
	if common.IsEmpty() || a.part.isFarFrom(&b.part.hull, reach) || b.part.isFarFrom(&a.part.hull, reach) {
		return false
	}
	both := newPart(common, -reach)
	for _, list := range []*sideList{a.part.sides, b.part.sides} {
		for ; list != nil; list = list.rest {
			both.add(list.side)
		}
	}
	_, result := s.settle(both, touchBudget)
	return result != empty
}
