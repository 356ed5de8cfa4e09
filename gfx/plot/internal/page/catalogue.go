package page

import "kontur/csg/geom"

// catalogue lists a page's groups, each after those that it uses.
type catalogue struct {
	order   []*Group
	entries map[*Group]*entry
}

// entry is what is known of a group: its position in the order, how often it is used,
// and what it and each of its shapes cover.
type entry struct {
	number, uses int
	bounds       geom.Rect
	shapeBounds  []geom.Rect
}

func (p *Page) catalogue() *catalogue {
	c := &catalogue{entries: map[*Group]*entry{}}
	for _, layer := range p.Layers {
		c.add(layer.Group)
	}
	return c
}

func (c *catalogue) add(g *Group) *entry {
	e := c.entries[g]
	if e == nil {
		e = &entry{bounds: geom.EmptyRect()}
		for i := range g.Shapes {
			e.shapeBounds = append(e.shapeBounds, g.Shapes[i].bounds())
			e.bounds = e.bounds.Union(e.shapeBounds[i])
		}
		for _, use := range g.Uses {
			e.bounds = e.bounds.Union(c.add(use.Group).bounds.Shift(use.Shift))
		}
		e.number, c.entries[g], c.order = len(c.order), e, append(c.order, g)
	}
	e.uses++
	return e
}
