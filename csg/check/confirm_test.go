package check_test

import (
	"fmt"
	"slices"

	"kontur/csg"
	"kontur/csg/check"
	"kontur/csg/geom"
)

// confirm returns an error unless the fault's point, tested against the regions
// directly and with no index, is in the fault, and is shown by its plane and window.
func confirm(model *csg.Model, f check.Fault) error {
	switch {
	case !reaches(model.Root, f.Point, f):
		return fmt.Errorf("%v: its point %v is not in it", f, f.Point)
	case f.Kind == check.Gap && !model.World.IsNothing() && !model.World.Contains(f.Point):
		return fmt.Errorf("%v: its point %v is beyond the world", f, f.Point)
	case !(0 < f.Thickness && f.Thickness <= f.Length):
		return fmt.Errorf("%v: thickness %g, length %g", f, f.Thickness, f.Length)
	case f.Plane.Distance(f.Point) != 0 || !f.Window.Contains(f.Plane.Project(f.Point)):
		return fmt.Errorf("%v: the window %v on %v misses its point %v", f, f.Window, f.Plane, f.Point)
	}
	return nil
}

// reaches follows every cell that holds p, and not only the first.
func reaches(u *csg.Universe, p geom.Vec, f check.Fault) bool {
	var holders []*csg.Cell
	if l := u.Lattice; l != nil {
		i := l.IndexOf(p)
		if p = p.Sub(l.Shift(i)); l.At(i) != nil {
			holders = append(holders, l.At(i))
		}
	}
	for _, cell := range u.Cells {
		if cell.Region.Contains(p) {
			holders = append(holders, cell)
		}
	}
	holds := func(cell *csg.Cell) bool {
		return slices.ContainsFunc(holders, func(c *csg.Cell) bool { return c.ID == cell.ID })
	}
	if u.ID == f.Universe.ID && (u.Lattice == nil) == (f.Universe.Lattice == nil) {
		if f.Kind == check.Gap && len(holders) == 0 || f.Kind == check.Overlap && holds(f.Cells[0]) && holds(f.Cells[1]) {
			return true
		}
	}
	return slices.ContainsFunc(holders, func(c *csg.Cell) bool {
		return c.Fill != nil && !c.Outside && reaches(c.Fill.Universe, c.Fill.ToLocal.Apply(p), f)
	})
}
