package section

import (
	"context"
	"fmt"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh/section/internal/arc"
	"kontur/mesh/section/internal/trapezoid"
)

// lattice draws an area of a lattice. An element that is left convex and straight
// is placed as a group; one that a curved boundary cuts is drawn here.
func (d *drawing) lattice(ctx context.Context, l *csg.Lattice, a area) error {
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
	if s.outer.frame = a.frame; l.Outer != nil {
		if err := d.cell(ctx, l.Outer, s.outer); err != nil {
			return err
		}
	}
	axis := l.Steps()[0].Cross(l.Steps()[1])
	if axis == (geom.Vec{}) {
		axis = geom.Axis(2)
	}
	for _, e := range s.elements {
		e.frame = a.frame
		e.frame.Origin = a.frame.Origin.Sub(l.Shift(e.index))
		if cell := l.At(e.index); !d.place(cell, e.area, axis) {
			if err := d.cell(ctx, cell, e.area); err != nil {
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

// elementSorter cuts trapezoids along the faces of a lattice's elements.
type elementSorter struct {
	lattice *csg.Lattice
	faces   []csg.Face
	view    *arc.View
	knife   trapezoid.Knife
	// oneOuter is set when what lies around the listed elements is uniform. It is
	// then one area, as nothing in it shows where an element ends.
	oneOuter  bool
	contested bool // whether the trapezoid at hand is

	elements  []element
	positions map[csg.Index]int
	outer     area
	missing   []trapezoid.Trapezoid

	inside, kept, waiting []trapezoid.Trapezoid
	parts                 []trapezoid.Part
}

type element struct {
	index csg.Index
	area
}

// sort gives out all of a trapezoid. It cuts out the element in the middle and
// goes on with what is around, which suits hexagons as well as rectangles.
func (s *elementSorter) sort(ctx context.Context, t trapezoid.Trapezoid) error {
	s.waiting = s.withinRange(t)
	for len(s.waiting) > 0 {
		last := len(s.waiting) - 1
		t, s.waiting = s.waiting[last], s.waiting[:last]
		index := s.elementAt(t)
		s.inside = append(s.inside[:0], t)
		for _, face := range s.faces {
			s.keepInside(face, index, func(beyond trapezoid.Trapezoid) bool {
				if beyond != t { // or else the face only grazes it
					s.waiting = append(s.waiting, beyond)
				}
				return beyond != t
			})
		}
		s.give(index, s.inside)
		if len(s.elements) > maxElements {
			return fmt.Errorf("the window shows more than the limit of %d elements of one lattice: use a smaller window", maxElements)
		}
		if len(s.elements)%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// withinRange gives out at once what is beyond the rows and columns of the listed
// elements, however far it reaches, and returns the rest.
func (s *elementSorter) withinRange(t trapezoid.Trapezoid) []trapezoid.Trapezoid {
	l := s.lattice
	s.inside = append(s.inside[:0], t)
	for _, face := range s.faces {
		if !s.oneOuter || (l.IsHex() && face.Step[2] == 0) {
			continue
		}
		last := l.Max
		if face.Step[0]+face.Step[1]+face.Step[2] < 0 {
			last = l.Min
		}
		s.keepInside(face, last, func(beyond trapezoid.Trapezoid) bool {
			s.giveOuter(beyond)
			return true
		})
	}
	return append(s.waiting[:0], s.inside...)
}

// line returns a face of an element, as View.Plane does.
func (s *elementSorter) line(face csg.Face, index csg.Index) (line arc.Arc, negativeBelow, ok bool) {
	return s.view.Plane(face.Normal.Dot(s.view.Origin.Sub(s.lattice.Shift(index)))-face.Offset, face.Normal)
}

// elementAt returns an element that has a part of the trapezoid. Where the plane
// lies in a face, the middle may be on its wrong side, so the faces have the last word.
func (s *elementSorter) elementAt(t trapezoid.Trapezoid) csg.Index {
	index := s.lattice.IndexOf(s.view.At(arc.ToPlane(t.Middle())))
	s.knife.Hold(t)
	for _, face := range s.faces {
		line, negativeBelow, ok := s.line(face, index)
		if (!ok && !negativeBelow) || (ok && s.knife.LineSign(&line, negativeBelow) == trapezoid.Positive) {
			index = csg.Index{index[0] + face.Step[0], index[1] + face.Step[1], index[2] + face.Step[2]}
		}
	}
	return index
}

// keepInside cuts s.inside by a face, and offers what is beyond it to take.
func (s *elementSorter) keepInside(face csg.Face, index csg.Index, take func(beyond trapezoid.Trapezoid) bool) {
	line, negativeBelow, ok := s.line(face, index)
	if !ok && negativeBelow {
		return
	}
	var stored *arc.Arc
	s.kept = s.kept[:0]
	for _, t := range s.inside {
		s.parts = append(s.parts[:0], trapezoid.Part{Trapezoid: t, Sign: trapezoid.Positive})
		if ok {
			s.knife.Hold(t)
			s.parts[0].Sign = s.knife.LineSign(&line, negativeBelow)
		}
		if s.parts[0].Sign == trapezoid.Crossed {
			if stored == nil {
				stored = new(line)
			}
			s.parts = s.knife.Cut(s.parts[:0], &arc.Curve{Arcs: []*arc.Arc{stored}, NegativeBelow: negativeBelow})
		}
		for _, p := range s.parts {
			if p.Sign == trapezoid.Negative || !take(p.Trapezoid) {
				s.kept = append(s.kept, p.Trapezoid)
			}
		}
	}
	s.inside, s.kept = s.kept, s.inside
}

func (s *elementSorter) give(index csg.Index, pieces []trapezoid.Trapezoid) {
	l, listed := s.lattice, true
	for axis, i := range index {
		listed = listed && l.Min[axis] <= i && i <= l.Max[axis]
	}
	cell := l.At(index)
	for _, t := range pieces {
		switch {
		case cell == nil:
			s.missing = append(s.missing, t)
		case s.oneOuter && cell == l.Outer && (!listed || l.IsHex()):
			s.giveOuter(t)
		default:
			at, known := s.positions[index]
			if !known {
				at, s.elements = len(s.elements), append(s.elements, element{index: index})
				s.positions[index] = at
			}
			s.elements[at].add(t, s.contested)
		}
	}
}

func (s *elementSorter) giveOuter(t trapezoid.Trapezoid) {
	if s.lattice.Outer == nil {
		s.missing = append(s.missing, t)
		return
	}
	s.outer.add(t, s.contested)
}
