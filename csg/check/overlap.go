package check

import (
	"context"

	"kontur/csg"
	"kontur/csg/check/internal/solve"
	"kontur/csg/geom"
	"kontur/csg/work"
)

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
		box := s.universe.CellBounds(i).Intersect(s.visible)
		if box.IsEmpty() {
			return nil
		}
		solver := &c.solvers[worker]
		for _, j := range s.universe.CellsIn(nil, box) {
			if j > i && !s.excludeEachOther(solver, i, j) {
				solver.Reset(ctx, stepBudget)
				c.findOverlap(solver, s, i, j, &jobs[n].found)
			}
		}
		return nil
	})
	for _, j := range jobs {
		report.add(j.found)
	}
	return err
}

func (r *Report) add(other Report) {
	r.Faults, r.Doubts = append(r.Faults, other.Faults...), append(r.Doubts, other.Doubts...)
}

func (s *scope) excludeEachOther(solver *solve.Solver, i, j int) bool {
	if len(s.formulas[i]) > len(s.formulas[j]) {
		i, j = j, i
	}
	return solver.Excludes(s.formulas[i], s.indices[j])
}

func (c *checker) findOverlap(solver *solve.Solver, s *scope, i, j int, report *Report) {
	u := s.universe
	cells := []*csg.Cell{u.Cells[i], u.Cells[j]}
	climber := c.newClimber(solver, Overlap)
	var seen *sighting
	var both solve.Formula
	for _, space := range c.scale.spaces(u.CellBounds(i).Intersect(u.CellBounds(j)).Intersect(s.visible)) {
		if both == nil {
			both = solve.All(s.formulas[i], s.formulas[j])
		}
		if !solver.Search(both, space, func(piece solve.Piece) bool {
			seen = climber.see(s, piece)
			return seen == nil
		}) {
			break
		}
	}
	if seen != nil {
		region := csg.And(cells[0].Region, cells[1].Region)
		fault := c.newGauge(s, seen, func(geom.Box) csg.Region { return region }).measure()
		fault.Kind, fault.Cells = Overlap, cells
		report.Faults = append(report.Faults, fault)
	} else if len(solver.Unsettled) > 0 {
		report.Doubts = append(report.Doubts, Doubt{u, cells, solver.Unsettled[0]})
	}
}
