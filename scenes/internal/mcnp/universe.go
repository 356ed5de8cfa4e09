package mcnp

import (
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/scenes/internal/deck"
)

// assemble puts the cells in their universes and returns the world.
func (r *reader) assemble() *csg.Universe {
	var all []*csg.Universe
	lattices := map[int]*cellCard{}
	for _, c := range r.order {
		if r.universes[c.universe] == nil {
			r.universes[c.universe] = &csg.Universe{ID: c.universe}
			all = append(all, r.universes[c.universe])
		}
		if first := lattices[c.universe]; c.lattice != 0 && first != nil {
			c.errorf("universe %d is the lattice of cell %d already", c.universe, first.id)
		} else if c.lattice != 0 {
			lattices[c.universe] = c
		}
	}
	for _, c := range r.order {
		if _, defined := r.materials[c.material]; c.material != 0 && !defined && len(r.materials) > 0 {
			c.notef("material %d has no M card", c.material)
		}
		switch u, lattice := r.universes[c.universe], lattices[c.universe]; lattice {
		case nil:
			u.Cells = append(u.Cells, r.plainCell(c))
		case c:
			u.Lattice = r.lattice(c)
		default:
			c.notef("is never seen, because the lattice of cell %d takes all of universe %d", lattice.id, c.universe)
		}
	}
	deck.CheckNesting(all, r.log)
	root := r.universes[0]
	switch {
	case r.log.Failed():
	case root == nil:
		r.log.Errorf(r.order[0].at, "every cell has a U, so none is in the real world")
	case !slices.ContainsFunc(root.DistinctCells(), func(c *csg.Cell) bool { return !c.Outside }):
		r.log.Notef(r.order[0].at, "every cell of the real world has importance 0, so there is nothing to show")
	}
	return root
}

func (c *cellCard) newCell(region csg.Region) *csg.Cell {
	return &csg.Cell{ID: c.id, Name: label(c.card.remark), Region: region, Material: c.material, Outside: c.isOutside(), Source: c.at}
}

func (r *reader) plainCell(c *cellCard) *csg.Cell {
	cell := c.newCell(c.region)
	if c.fill == nil {
		return cell
	}
	if len(c.fill.entries) > 1 {
		c.errorf("has a FILL array but no LAT")
	} else if p := r.placement(c, c.fill.entries[0]); p.universe != 0 {
		cell.Fill = r.fill(c, p)
	}
	return cell
}

// lattice returns nil after an error.
func (r *reader) lattice(c *cellCard) *csg.Lattice {
	if (c.fill == nil || !c.fill.isArray && c.fill.entries[0].value == 0) && !c.failed {
		c.notef("has LAT but no FILL, so every element holds the cell's own material")
		c.fill = &fillSpec{entries: []entry{{value: float64(c.universe)}}}
	}
	if c.fill == nil || c.copied && !r.spendElements(c.subject, float64(len(c.fill.entries))) {
		return nil
	}
	var lattice *csg.Lattice
	if !c.failed && r.spareSides >= 0 {
		lattice = c.tiling()
	}
	// The entries are read even without a tiling, for their own errors.
	var region csg.Region
	if lattice != nil {
		region = lattice.Element()
	}
	elements := r.elements(c, region)
	switch {
	case lattice == nil:
	case !c.fill.isArray:
		lattice.Outer = elements[0]
	default:
		lattice.Min, lattice.Max, lattice.Elements = c.fill.min, c.fill.max, elements
		for axis, step := range lattice.Steps() {
			if lo, hi := lattice.Min[axis], lattice.Max[axis]; step.Len() == 0 && (lo > 0 || hi < 0) {
				c.errorf("the element is infinite along index %c, so the range %d:%d must hold 0", "ijk"[axis], lo, hi)
			} else if step.Len() == 0 && lo < hi {
				c.notef("the element is infinite along index %c, so of the range %d:%d only 0 is seen", "ijk"[axis], lo, hi)
			}
		}
	}
	return lattice
}

// elements returns a cell for each entry of a lattice's FILL. Equal entries share one.
func (r *reader) elements(c *cellCard, region csg.Region) []*csg.Cell {
	elements, made := make([]*csg.Cell, len(c.fill.entries)), map[placement]*csg.Cell{}
	for i, e := range c.fill.entries {
		if i > 0 && e == c.fill.entries[i-1] {
			elements[i] = elements[i-1]
			continue
		}
		p := r.placement(c, e)
		if isMissing := p.universe == 0 && (c.fill.isArray || c.universe != 0); made[p] == nil && !isMissing {
			made[p] = c.newCell(region)
			if p.universe != c.universe {
				made[p].Fill = r.fill(c, p)
			}
			if e.group != nil && (c.fill.isArray && !p.move.IsTranslation() || c.trcl != geom.Identity()) {
				c.notef("a FILL transformation places its universe in element [0,0,0], " +
					"without the TRCL and before the shift to its element; the manual does not say")
			}
		}
		elements[i] = made[p]
	}
	return elements
}
