package section

import (
	"context"
	"fmt"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh/section/internal/arc"
	"kontur/mesh/section/internal/trapezoid"
)

// maxElements limits the elements of one lattice that the window shows.
const maxElements = 1 << 21

// elementSorter cuts trapezoids along the faces of a lattice's elements.
type elementSorter struct {
	lattice *csg.Lattice
	faces   []csg.Face
	view    *arc.View
	knife   trapezoid.Knife
	// oneOuter is set when what lies around the listed elements is uniform. It is
	// then one patch, as nothing in it shows where an element ends.
	oneOuter  bool
	contested bool // whether the trapezoid at hand is

	elements  []element
	positions map[csg.Index]int
	outer     patch
	// spare is room for the pieces of elements to come.
	spare   []trapezoid.Trapezoid
	missing []trapezoid.Trapezoid

	// The rest is scratch space.
	inside, kept, waiting []trapezoid.Trapezoid
	parts                 []trapezoid.Part
	lines                 []faceLine
	curve                 arc.Curve
}

type element struct {
	index csg.Index
	patch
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
		for i := range s.lines {
			s.keepInside(&s.lines[i], func(beyond trapezoid.Trapezoid) bool {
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
		s.keepInside(new(s.lineOf(face, s.view.Origin.Sub(l.Shift(last)))), func(beyond trapezoid.Trapezoid) bool {
			s.giveOuter(beyond)
			return true
		})
	}
	return append(s.waiting[:0], s.inside...)
}

// faceLine is a face of one element, as View.Plane returns it.
type faceLine struct {
	line                  arc.Arc
	negativeBelow, inView bool
}

// lineOf takes the frame's origin as the element sees it.
func (s *elementSorter) lineOf(face csg.Face, origin geom.Vec) (l faceLine) {
	l.line, l.negativeBelow, l.inView = s.view.Plane(face.Normal.Dot(origin)-face.Offset, face.Normal)
	return l
}

// sign returns the side of a face that the knife's trapezoid is on.
func (s *elementSorter) sign(l *faceLine) trapezoid.Sign {
	if !l.inView {
		return trapezoid.SignOf(l.negativeBelow)
	}
	return s.knife.LineSign(&l.line, l.negativeBelow)
}

// elementAt returns an element that has a part of the trapezoid, and lists in s.lines
// the faces that it must be cut by. Where the plane lies in a face, the middle may be
// on the wrong side, so the faces have the last word.
func (s *elementSorter) elementAt(t trapezoid.Trapezoid) csg.Index {
	index := s.lattice.IndexOf(s.view.At(arc.ToPlane(t.Middle())))
	s.knife.Hold(t)
	for steps := 0; ; steps++ {
		s.lines = s.lines[:0]
		origin, step := s.view.Origin.Sub(s.lattice.Shift(index)), csg.Index{}
		for _, face := range s.faces {
			s.lines = append(s.lines, s.lineOf(face, origin))
			switch s.sign(&s.lines[len(s.lines)-1]) {
			case trapezoid.Negative:
				s.lines = s.lines[:len(s.lines)-1]
			case trapezoid.Positive:
				step = face.Step
			case trapezoid.Crossed:
			}
		}
		if step == (csg.Index{}) || steps == len(index) {
			return index
		}
		index = csg.Index{index[0] + step[0], index[1] + step[1], index[2] + step[2]}
	}
}

// keepInside cuts s.inside by a face, and offers what is beyond it to take.
func (s *elementSorter) keepInside(l *faceLine, take func(beyond trapezoid.Trapezoid) bool) {
	var stored *arc.Arc
	s.kept = s.kept[:0]
	for _, t := range s.inside {
		s.knife.Hold(t)
		s.parts = append(s.parts[:0], trapezoid.Part{Trapezoid: t, Sign: s.sign(l)})
		if s.parts[0].Sign == trapezoid.Crossed {
			if stored == nil {
				stored = new(l.line)
			}
			s.curve = arc.Curve{Arcs: append(s.curve.Arcs[:0], stored), NegativeBelow: l.negativeBelow}
			s.parts = s.knife.Cut(s.parts[:0], &s.curve)
		}
		for _, p := range s.parts {
			if p.Sign == trapezoid.Negative || !take(p.Trapezoid) {
				s.kept = append(s.kept, p.Trapezoid)
			}
		}
	}
	s.inside, s.kept = s.kept, s.inside
}

// give hands pieces to the element that they are in.
func (s *elementSorter) give(index csg.Index, pieces []trapezoid.Trapezoid) {
	l, listed := s.lattice, true
	for axis, i := range index {
		listed = listed && l.Min[axis] <= i && i <= l.Max[axis]
	}
	switch cell := l.At(index); {
	case len(pieces) == 0:
	case cell == nil:
		s.missing = append(s.missing, pieces...)
	case s.oneOuter && cell == l.Outer && (!listed || l.IsHex()):
		s.outer.add(s.contested, pieces...)
	default:
		s.element(index).add(s.contested, pieces...)
	}
}

func (s *elementSorter) element(index csg.Index) *element {
	const usualPieces, elementsPerBlock = 6, 32
	at, known := s.positions[index]
	if !known {
		if len(s.spare) == 0 {
			s.spare = make([]trapezoid.Trapezoid, usualPieces*elementsPerBlock)
		}
		at, s.elements = len(s.elements), append(s.elements, element{index, patch{pieces: s.spare[:0:usualPieces]}})
		s.positions[index], s.spare = at, s.spare[usualPieces:]
	}
	return &s.elements[at]
}

func (s *elementSorter) giveOuter(t trapezoid.Trapezoid) {
	if s.lattice.Outer == nil {
		s.missing = append(s.missing, t)
		return
	}
	s.outer.add(s.contested, t)
}
