package section

import (
	"context"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh/section/internal/trapezoid"
)

// lattice draws a patch of a lattice. An element that is left convex and straight
// is placed as a group; one that a curved boundary cuts is drawn here.
func (d *drawing) lattice(ctx context.Context, l *csg.Lattice, a framedPatch) error {
	s := elementSorter{
		lattice: l, faces: l.Faces(), view: a.view(d.eps), knife: trapezoid.Knife{Eps: d.eps},
		positions: map[csg.Index]int{}, oneOuter: isUniform(l.Outer) && len(l.Elements) > 0,
	}
	for i, t := range a.pieces {
		s.contested = a.isContested(i)
		if err := s.sort(ctx, t); err != nil {
			return err
		}
	}
	d.addGap(s.missing)
	if l.Outer != nil {
		if err := d.cell(ctx, l.Outer, s.outer.in(a.frame)); err != nil {
			return err
		}
	}
	axis := l.Steps()[0].Cross(l.Steps()[1])
	if axis == (geom.Vec{}) {
		axis = geom.Axis(2)
	}
	for _, e := range s.elements {
		part := e.in(a.frame)
		part.frame.Origin = a.frame.Origin.Sub(l.Shift(e.index))
		if cell := l.At(e.index); !d.place(cell, part, axis) {
			if err := d.cell(ctx, cell, part); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}

// isUniform reports whether a cell shows the same everywhere, or is missing.
func isUniform(cell *csg.Cell) bool {
	if cell == nil || cell.Fill == nil {
		return true
	}
	cells := cell.Fill.Universe.Cells
	return len(cells) == 1 && cells[0].Region.IsEverything() && isUniform(cells[0])
}
