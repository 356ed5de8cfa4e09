package solid

import (
	"fmt"
	"iter"

	"kontur/csg"
	"kontur/csg/geom"
)

// maxElements limits the lattice elements that are placed, counting those of a
// lattice once for each distinct window on it. Each takes about 200 bytes.
const maxElements = 5_000_000

// addLattice adds the elements that a window shows.
func (p *planner) addLattice(to *plan, l *csg.Lattice, w window) error {
	lo, hi := l.IndexRange(w.box)
	if p.elements += countIndices(lo, hi); p.elements > maxElements {
		return fmt.Errorf("the lattices have more than the limit of %d elements in view: choose a smaller box", maxElements)
	}
	bounds := l.Element().Bounds()
	for index := range indices(lo, hi) {
		if err := p.addElement(to, l, index, bounds, w); err != nil {
			return err
		}
	}
	return p.addStraddlers(to, l, w)
}

// indices yields all from lo to hi inclusive.
func indices(lo, hi csg.Index) iter.Seq[csg.Index] {
	return func(yield func(csg.Index) bool) {
		for k := lo[2]; k <= hi[2]; k++ {
			for j := lo[1]; j <= hi[1]; j++ {
				for i := lo[0]; i <= hi[0]; i++ {
					if !yield(csg.Index{i, j, k}) {
						return
					}
				}
			}
		}
	}
}

// countIndices returns a float, for the count may be beyond any integer.
func countIndices(lo, hi csg.Index) float64 {
	count := 1.0
	for axis := range 3 {
		count *= float64(max(hi[axis]-lo[axis]+1, 0))
	}
	return count
}

// addElement takes the bounds of element [0,0,0].
func (p *planner) addElement(to *plan, l *csg.Lattice, i csg.Index, bounds geom.Box, w window) error {
	cell, shift := l.At(i), l.Shift(i)
	if !p.wants(cell) {
		return nil
	}
	w, visible := w.over(bounds.Shift(shift))
	if !visible {
		return nil
	}
	inner := w.moved(geom.Translation(shift.Scale(-1)))
	key := seen[csg.Cell]{cell, p.keys.key(inner)}
	element := p.knownElements[key]
	if element == nil {
		element = &plan{box: inner.box}
		p.knownElements[key] = element
		if err := p.addCell(element, cell, inner); err != nil {
			return err
		}
	}
	to.placements = append(to.placements, placement{element, geom.Translation(shift)})
	return p.ctx.Err()
}
