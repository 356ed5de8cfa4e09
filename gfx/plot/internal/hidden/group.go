package hidden

import (
	"context"
	"sort"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
)

// member is a part of a group, or an instance in it.
type member struct {
	label    mesh.Label
	solid    *solid
	isOpaque bool

	group          *group
	place, toInner geom.Affine

	// first numbers the member's first placed part, counting within its group.
	first int64
}

// group is a mesh.Group ready for rays.
type group struct {
	members []member
	tree    *tree
	parts   int64 // how many it places, at any depth
}

func newGroup(ctx context.Context, root *mesh.Group, showing func(mesh.Label) Showing) (*group, error) {
	b := builder{showing: showing, solids: map[*mesh.Mesh]*solid{}, groups: map[*mesh.Group]*group{}}
	var all []*solid
	for part := range root.Distinct() {
		b.solids[part.Mesh] = &solid{Mesh: part.Mesh}
		all = append(all, b.solids[part.Mesh])
	}
	err := work.Each(ctx, "indexing", len(all), func(_, i int) error {
		all[i].prepare()
		return nil
	})
	if err != nil {
		return nil, err
	}
	return b.group(root), nil
}

type builder struct {
	showing func(mesh.Label) Showing
	solids  map[*mesh.Mesh]*solid
	groups  map[*mesh.Group]*group
}

func (b builder) group(source *mesh.Group) *group {
	if g := b.groups[source]; g != nil {
		return g
	}
	g := &group{}
	var boxes []geom.Box
	for _, part := range source.Parts {
		if shown := b.showing(part.Label); shown != Absent {
			s := b.solids[part.Mesh]
			g.members = append(g.members, member{label: part.Label, solid: s, isOpaque: shown == Opaque, first: g.parts})
			g.parts, boxes = g.parts+1, append(boxes, s.tree.bounds())
		}
	}
	for _, instance := range source.Instances {
		if inner := b.group(instance.Group); inner.parts > 0 {
			g.members = append(g.members, member{group: inner, place: instance.Place, toInner: instance.Place.Inverse(), first: g.parts})
			g.parts, boxes = g.parts+inner.parts, append(boxes, instance.Place.ApplyBox(inner.tree.bounds()))
		}
	}
	g.tree, b.groups[source] = newTree(boxes), g
	return g
}

// part returns a placed part by its number, with the map from its frame to g's.
func (g *group) part(number int64) (*member, geom.Affine) {
	m := &g.members[sort.Search(len(g.members), func(i int) bool { return g.members[i].first > number })-1]
	if m.group == nil {
		return m, geom.Identity()
	}
	part, place := m.group.part(number - m.first)
	return part, place.Then(m.place)
}

// cast returns the number of an opaque part that the ray meets within span, or
// −1. If nearest is set it is the first along the ray, and span then ends there.
func (g *group) cast(ray geom.Ray, span *geom.Interval, nearest bool) int64 {
	found := int64(-1)
	g.tree.along(ray, span, func(i int) bool {
		switch m := &g.members[i]; {
		case m.group != nil:
			if number := m.group.cast(m.toInner.ApplyRay(ray), span, nearest); number >= 0 {
				found = m.first + number
			}
		case m.isOpaque && m.solid.cast(ray, span, nearest):
			found = m.first
		}
		return found >= 0 && !nearest
	})
	return found
}
