// Package check finds the overlaps and the gaps of a model.
//
// It samples no points. For each pair of cells whose boxes meet, and for the
// space outside all cells, it either shows by interval bounds that there is
// nothing, or finds a point; the fault is then measured by intervals along rays.
// Each universe is searched once, and a fault counts only where it can be seen
// through the cells above it.
package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"kontur/csg"
	"kontur/csg/geom"
)

// Options narrows a check. The zero value checks the whole model.
type Options struct {
	// Box, if set, is the part of space to check.
	Box *geom.Box
	// Tol, if set, is the thickness below which a fault is passed over. Whatever
	// is thinner than about 10⁻⁹ of its coordinates is rounding, and always is.
	Tol float64
}

// Kind is a sort of fault.
type Kind string

// The sorts of fault.
const (
	Overlap Kind = "overlap" // two cells of one universe hold the same points
	Gap     Kind = "gap"     // no cell holds some points
)

// Fault is an overlap of two cells, or a connected gap. One in a universe that
// is used many times is given at one of its places.
type Fault struct {
	Kind     Kind
	Universe *csg.Universe
	// Cells are the two that overlap, or those found next to a gap.
	Cells []*csg.Cell
	// Point is inside the fault, in the frame of the root.
	Point geom.Vec
	// Thickness and Length are the shortest and the longest chord found through
	// Point. Endless says that some chord has no end, and was cut to the model's size.
	Thickness, Length float64
	Endless           bool
	// Plane is an x, y or z plane through Point and across the fault, and Window shows it there.
	Plane  geom.Plane
	Window geom.Rect
}

// String names the fault in a few words.
func (f Fault) String() string {
	const mostNamed = 6
	var ids []string
	for _, cell := range f.Cells[:min(len(f.Cells), mostNamed)] {
		ids = append(ids, strconv.Itoa(cell.ID))
	}
	if more := len(f.Cells) - len(ids); more > 0 {
		ids = append(ids, fmt.Sprintf("%d more", more))
	}
	cells := "cell " + strings.Join(ids, "")
	if last := len(ids) - 1; last > 0 {
		cells = "cells " + strings.Join(ids[:last], ", ") + " and " + ids[last]
	}
	switch {
	case f.Kind == Overlap:
		return "overlap of " + cells
	case f.Universe.Lattice != nil:
		return fmt.Sprintf("gap where lattice %d has no element", f.Universe.ID)
	case len(ids) == 0:
		return "gap"
	}
	return "gap next to " + cells
}

// Report is the result of a check.
type Report struct {
	// Faults has the overlaps and then the gaps, each from the thickest down.
	Faults []Fault
	// Doubts are the places where the search ran out of steps before it could
	// show that there is no fault.
	Doubts []Doubt
	// Universes is the number that were searched.
	Universes int
}

// Doubt is a place that was not settled.
type Doubt struct {
	Universe *csg.Universe
	// Cells are the two that may overlap; there are none where a gap may be.
	Cells []*csg.Cell
	// Point is in the universe's own frame.
	Point geom.Vec
}

// Model checks a model. The report is the same on any number of cores.
func Model(ctx context.Context, model *csg.Model, options Options) (*Report, error) {
	if options.Box != nil && (options.Box.IsEmpty() || !options.Box.IsFinite()) {
		return nil, errors.New("the box to check must be finite and not empty")
	}
	c := newChecker(model, options)
	if err := c.prepare(ctx); err != nil {
		return nil, err
	}
	report := &Report{Universes: len(c.scopes)}
	if err := c.findOverlaps(ctx, report); err != nil {
		return nil, err
	}
	if err := c.findGaps(ctx, report); err != nil {
		return nil, err
	}
	slices.SortStableFunc(report.Faults, func(a, b Fault) int {
		return cmp.Or(cmp.Compare(b.Kind, a.Kind), cmp.Compare(b.Thickness, a.Thickness))
	})
	return report, nil
}

func (r *Report) add(other Report) {
	r.Faults, r.Doubts = append(r.Faults, other.Faults...), append(r.Doubts, other.Doubts...)
}
