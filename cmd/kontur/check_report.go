package main

import (
	"bytes"
	"fmt"
	"slices"

	"kontur/csg"
	"kontur/csg/check"
)

type checkReport struct {
	Overlaps  []overlapReport `json:"overlaps"`
	Gaps      []gapReport     `json:"gaps"`
	Doubts    []doubtReport   `json:"doubts"`
	Universes int             `json:"universes"`
	Seconds   *seconds        `json:"seconds"`
}

type overlapReport struct {
	Cells []int `json:"cells"`
	faultReport
}

type gapReport struct {
	Neighbours []int `json:"neighbours"`
	faultReport
}

type faultReport struct {
	Point     [3]float64 `json:"point"`
	Universe  int        `json:"universe"`
	Sources   []string   `json:"sources"`
	Lattice   string     `json:"lattice_source,omitempty"`
	Thickness float64    `json:"thickness"`
	Length    float64    `json:"length"`
	Endless   bool       `json:"endless"`
	Command   string     `json:"command"`

	fault check.Fault
}

type doubtReport struct {
	Cells    []int      `json:"cells"`
	Universe int        `json:"universe"`
	Point    [3]float64 `json:"local_point"`
}

func newCheckReport(found *check.Report, sectionCommand string) *checkReport {
	r := &checkReport{Overlaps: []overlapReport{}, Gaps: []gapReport{}, Doubts: []doubtReport{}, Universes: found.Universes}
	for _, f := range found.Faults {
		if f.Kind == check.Overlap {
			r.Overlaps = append(r.Overlaps, overlapReport{cellIDs(f.Cells), newFaultReport(f, len(r.Overlaps)+1, sectionCommand)})
		} else {
			r.Gaps = append(r.Gaps, gapReport{cellIDs(f.Cells), newFaultReport(f, len(r.Gaps)+1, sectionCommand)})
		}
	}
	for _, d := range found.Doubts {
		r.Doubts = append(r.Doubts, doubtReport{cellIDs(d.Cells), d.Universe.ID, d.Point.Array()})
	}
	return r
}

func newFaultReport(f check.Fault, number int, sectionCommand string) faultReport {
	r := faultReport{
		Point: f.Point.Array(), Universe: f.Universe.ID, Sources: []string{}, Thickness: f.Thickness, Length: f.Length, Endless: f.Endless, fault: f,
	}
	for _, cell := range f.Cells {
		r.Sources = append(r.Sources, sourceOf(cell))
	}
	if elements := f.Universe.DistinctCells(); f.Universe.Lattice != nil && len(elements) > 0 {
		r.Lattice = sourceOf(elements[0])
	}
	normal, window := f.Plane.Normal.Array(), f.Window.Array()
	axis := slices.Index(normal[:], 1)
	r.Command = fmt.Sprintf("%s --plane %c=%s --window %s -o %s-%d.png",
		sectionCommand, "xyz"[axis], exactNumbers(r.Point[axis]), exactNumbers(window[:]...), f.Kind, number)
	return r
}

func cellIDs(cells []*csg.Cell) []int {
	ids := make([]int, len(cells))
	for i, cell := range cells {
		ids[i] = cell.ID
	}
	return ids
}

func (r *checkReport) text(model *csg.Model) []byte {
	var b bytes.Buffer
	for _, o := range r.Overlaps {
		o.write(&b, model)
	}
	for _, g := range r.Gaps {
		g.write(&b, model)
	}
	for _, d := range r.Doubts {
		question := "there is a gap"
		if len(d.Cells) == 2 {
			question = fmt.Sprintf("cells %d and %d overlap", d.Cells[0], d.Cells[1])
		}
		fmt.Fprintf(&b, "not settled: whether %s near %s in universe %d\n", question, formatNumbers(d.Point[:]...), d.Universe)
	}
	summary := "no overlaps and no gaps"
	if len(r.Overlaps)+len(r.Gaps) > 0 {
		summary = counted(len(r.Overlaps), "overlap") + " and " + counted(len(r.Gaps), "gap")
	}
	fmt.Fprintf(&b, "%s found in %s\n", summary, counted(r.Universes, "universe"))
	return b.Bytes()
}

func (r *faultReport) write(b *bytes.Buffer, model *csg.Model) {
	const mostListed = 8
	f := r.fault
	if f.Universe.Lattice != nil {
		fmt.Fprintln(b, f)
		if r.Lattice != "" {
			fmt.Fprintf(b, "  %s: the lattice\n", printable(r.Lattice))
		}
	} else {
		fmt.Fprintf(b, "%v in universe %d\n", f, f.Universe.ID)
	}
	for i, cell := range f.Cells[:min(len(f.Cells), mostListed)] {
		place := ""
		if r.Sources[i] != "" {
			place = printable(r.Sources[i]) + ": "
		}
		fmt.Fprintf(b, "  %s%s\n", place, describeCell(model, cell))
	}
	size := fmt.Sprintf("about %s thick and %s long", roughly(f.Thickness), roughly(f.Length))
	if f.Endless && f.Thickness > f.Length/2 {
		size = "without end"
	} else if f.Endless {
		size = fmt.Sprintf("about %s thick, without end", roughly(f.Thickness))
	}
	fmt.Fprintf(b, "  at %s, %s\n  %s\n\n", exactNumbers(r.Point[:]...), size, printable(r.Command))
}
