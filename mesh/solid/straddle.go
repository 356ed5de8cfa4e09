package solid

import (
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
)

// straddler is a filled cell that lies across several elements of a lattice, each
// of which has a copy of it. Packed fuel particles are written this way, with a
// lattice that only speeds up tracking. The copies' pieces would all differ, but
// together they are one more instance of the particle.
type straddler struct {
	// cell is one of the copies, and toCell leads from the lattice's frame to its own.
	cell   *csg.Cell
	toCell geom.Affine

	copies   []*csg.Cell
	elements []csg.Index
}

// maxStraddled is the most elements that a straddler's bounds may meet.
const maxStraddled = 64

// findStraddlers notes those of every lattice, and sets their copies aside.
func (p *planner) findStraddlers(universes []*csg.Universe) {
	uses := countUses(universes)
	for _, u := range universes {
		if u.Lattice == nil {
			continue
		}
		for _, s := range p.groupCopies(u.Lattice, uses) {
			if len(s.copies) > 1 && s.isComplete(u.Lattice) {
				p.straddlers[u.Lattice] = append(p.straddlers[u.Lattice], s)
				for _, cell := range s.copies {
					p.setAside[cell] = true
				}
			}
		}
	}
}

// countUses counts the cells and the lattice elements that each universe fills.
func countUses(universes []*csg.Universe) map[*csg.Universe]int {
	uses := map[*csg.Universe]int{}
	for _, u := range universes {
		cells := u.Cells
		if l := u.Lattice; l != nil {
			cells = append(slices.Clone(l.Elements), l.Outer, l.Outer) // Outer is in more than one place
		}
		for _, cell := range cells {
			if cell != nil && cell.Fill != nil {
				uses[cell.Fill.Universe]++
			}
		}
	}
	return uses
}

// groupCopies gathers the bounded, filled cells of a lattice's elements that are
// the same thing in the same place. It looks only in universes that are used once.
func (p *planner) groupCopies(l *csg.Lattice, uses map[*csg.Universe]int) []*straddler {
	var groups []*straddler
	known := map[seen[csg.Universe]]*straddler{}
	for index := range indices(l.Min, l.Max) {
		element := l.At(index)
		if !p.wants(element) || element.Fill == nil || uses[element.Fill.Universe] > 1 {
			continue
		}
		u := element.Fill.Universe
		toCell := geom.Translation(l.Shift(index).Scale(-1)).Then(element.Fill.ToLocal)
		toLattice := toCell.Inverse()
		for i, cell := range u.Cells {
			box := toLattice.ApplyBox(u.CellBounds(i))
			if _, overlapped := p.held[cell]; overlapped || cell.Fill == nil || !p.wants(cell) || !box.IsFinite() || !hasRoom(box) {
				continue
			}
			key := seen[csg.Universe]{cell.Fill.Universe, p.keys.placedKey(window{cell.Region.Moved(toLattice), box}, toCell.Then(cell.Fill.ToLocal))}
			if known[key] == nil {
				known[key] = &straddler{cell: cell, toCell: toCell}
				groups = append(groups, known[key])
			}
			known[key].copies, known[key].elements = append(known[key].copies, cell), append(known[key].elements, index)
		}
	}
	return groups
}

// isComplete reports whether every element that the cell reaches has a copy.
func (s *straddler) isComplete(l *csg.Lattice) bool {
	region := s.cell.Region.Moved(s.toCell.Inverse())
	box := region.Bounds()
	if !box.IsFinite() {
		return false
	}
	// With an outer element the range does not stop at the ends of the array.
	endless := *l
	endless.Outer = s.cell
	lo, hi := endless.IndexRange(box)
	if countIndices(lo, hi) > maxStraddled {
		return false
	}
	for index := range indices(lo, hi) {
		if !slices.Contains(s.elements, index) {
			if _, reached := (window{l.Element().Moved(geom.Translation(l.Shift(index))), box}).around(region); reached {
				return false
			}
		}
	}
	return true
}

// addStraddlers adds what a window on a lattice shows of its straddlers.
func (p *planner) addStraddlers(to *plan, l *csg.Lattice, w window) error {
	for _, s := range p.straddlers[l] {
		var whole plan
		if err := p.addCell(&whole, s.cell, w.moved(s.toCell)); err != nil {
			return err
		}
		for _, at := range whole.placements {
			to.placements = append(to.placements, placement{at.plan, at.place.Then(s.toCell.Inverse())})
		}
	}
	return nil
}
