package check

import (
	"context"
	"slices"

	"kontur/csg"
	"kontur/csg/check/internal/solve"
	"kontur/csg/geom"
	"kontur/csg/work"
)

// unionTerms returns regions whose union is r. A cell from CAD has dozens, each
// far smaller than the whole. A union that is trimmed by a few sides is multiplied out.
func unionTerms(r csg.Region) []csg.Region {
	const few = 16
	isUnion := func(term csg.Region) bool { return term.Op == csg.Union }
	if isUnion(r) {
		return r.Terms
	}
	at := slices.IndexFunc(r.Terms, isUnion)
	if at < 0 || len(r.Terms) > few || slices.ContainsFunc(r.Terms[at+1:], isUnion) {
		return []csg.Region{r}
	}
	trim := csg.And(slices.Delete(slices.Clone(r.Terms), at, at+1)...)
	var terms []csg.Region
	for _, term := range r.Terms[at].Terms {
		terms = append(terms, csg.And(term, trim))
	}
	return terms
}

// findOverlaps sets each cell against the later ones whose boxes meet its own.
func (c *checker) findOverlaps(ctx context.Context, report *Report) error {
	type job struct {
		scope *scope
		cell  int
		found Report
	}
	var jobs []job
	for _, s := range c.scopes {
		for i := range s.universe.Cells {
			jobs = append(jobs, job{scope: s, cell: i})
		}
	}
	err := work.Each(ctx, "overlaps", len(jobs), func(worker, n int) error {
		s, i := jobs[n].scope, jobs[n].cell
		box := geom.EmptyBox()
		for _, body := range s.bodies[i] {
			box = box.Union(body.Box())
		}
		for _, j := range s.universe.CellsIn(nil, box) {
			if j > i && ctx.Err() == nil {
				c.solvers[worker].Reset(ctx, stepBudget)
				c.findOverlap(&c.solvers[worker], s, i, j, &jobs[n].found)
			}
		}
		return nil
	})
	for _, j := range jobs {
		report.add(j.found)
	}
	return err
}

// findOverlap reports two cells once, about where they overlap most: the first
// place found may be a sliver that would make light of a real fault.
func (c *checker) findOverlap(solver *solve.Solver, s *scope, i, j int, report *Report) {
	seen := c.seeOverlap(solver, c.scale, s, s.bodies[i], s.bodies[j])
	if seen == nil && len(solver.Unsettled) == 0 {
		return
	}
	cells := []*csg.Cell{s.universe.Cells[i], s.universe.Cells[j]}
	if seen == nil {
		report.Doubts = append(report.Doubts, Doubt{s.universe, cells, solver.Unsettled[0]})
		return
	}
	const growth = 8
	region := csg.And(cells[0].Region, cells[1].Region)
	var worst Fault
	for coarser := c.scale; seen != nil && !worst.Endless; seen = c.seeOverlap(solver, coarser, s, s.bodies[i], s.bodies[j]) {
		if fault := c.newGauge(s, seen, func(geom.Box) csg.Region { return region }).measure(); !(fault.Thickness <= worst.Thickness) {
			worst = fault
		}
		coarser.tol = growth * max(coarser.tol, worst.Thickness)
	}
	worst.Kind, worst.Cells = Overlap, cells
	report.Faults = append(report.Faults, worst)
}

func (c *checker) seeOverlap(solver *solve.Solver, scale scale, s *scope, first, second []*solve.Body) *sighting {
	for _, a := range first {
		for _, b := range second {
			if solver.Apart(a, b) {
				continue
			}
			spaces := scale.spaces(a.Box().Intersect(b.Box()).Grow(c.scale.finestMargin()))
			if seen := c.newClimber(solver, Overlap).seeAny(s, solve.All(a.Formula, b.Formula), spaces); seen != nil {
				return seen
			}
		}
	}
	return nil
}
