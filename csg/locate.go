package csg

import "kontur/csg/geom"

// Step is one level of the way from the root universe down to a point.
type Step struct {
	Universe *Universe
	// Element is the lattice element, when the universe is a lattice.
	Element Index
	// Cell is nil when no cell of the universe holds the point.
	Cell *Cell
	// Point is the point in the frame of Cell's region.
	Point geom.Vec
}

// Locate returns the innermost cell that holds p, or nil if there is none. The
// cell may be the outside world.
func (m *Model) Locate(p geom.Vec) *Cell {
	for step := m.Root.step(p); ; step = step.inner() {
		if step.isLast() {
			return step.Cell
		}
	}
}

// Path returns the universes, lattice elements and cells that Locate passes.
func (m *Model) Path(p geom.Vec) []Step {
	var path []Step
	for step := m.Root.step(p); ; step = step.inner() {
		if path = append(path, step); step.isLast() {
			return path
		}
	}
}

func (s *Step) isLast() bool { return s.Cell == nil || s.Cell.Fill == nil || s.Cell.Outside }

func (s *Step) inner() Step { return s.Cell.Fill.Universe.step(s.Cell.Fill.ToLocal.Apply(s.Point)) }

func (u *Universe) step(p geom.Vec) Step {
	if l := u.Lattice; l != nil {
		i := l.IndexOf(p)
		return Step{Universe: u, Element: i, Cell: l.At(i), Point: p.Sub(l.Shift(i))}
	}
	step := Step{Universe: u, Point: p}
	var buffer [32]int
	for _, i := range u.CellsIn(buffer[:0], geom.Box{Min: p, Max: p}) {
		if u.Cells[i].Region.Contains(p) {
			step.Cell = u.Cells[i]
			break
		}
	}
	return step
}
