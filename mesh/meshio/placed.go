package meshio

import (
	"cmp"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
)

// size counts in float64, because nested lattices can overflow any integer.
type size struct{ parts, vertices, triangles float64 }

func (s size) plus(t size) size {
	return size{s.parts + t.parts, s.vertices + t.vertices, s.triangles + t.triangles}
}

// census is what a group holds, found by one visit to each distinct group in it.
type census struct {
	sizes             map[*mesh.Group]size
	total             size
	distinctTriangles float64
}

func newCensus(g *mesh.Group) *census {
	c := &census{sizes: map[*mesh.Group]size{}}
	c.total = c.count(g)
	return c
}

func (c *census) count(g *mesh.Group) size {
	sum, known := c.sizes[g]
	if known {
		return sum
	}
	for _, part := range g.Parts {
		if !isEmpty(part) {
			sum = sum.plus(size{1, float64(len(part.Mesh.Vertices)), float64(len(part.Mesh.Triangles))})
		}
	}
	c.distinctTriangles += sum.triangles
	for _, instance := range g.Instances {
		sum = sum.plus(c.count(instance.Group))
	}
	c.sizes[g] = sum
	return sum
}

func isEmpty(part mesh.Part) bool { return part.Mesh == nil || len(part.Mesh.Triangles) == 0 }

// placed is a part in its place.
type placed struct {
	*mesh.Part
	place geom.Affine
}

func (p placed) mirrored() bool { return p.place.Linear.Det() < 0 }

// outward returns the order in which a triangle's corners face outward.
func outward(mirrored bool) [3]int {
	if mirrored {
		return [3]int{0, 2, 1}
	}
	return [3]int{0, 1, 2}
}

// placedParts lists the parts that have triangles, those of one label together,
// by ascending cell and level.
func placedParts(g *mesh.Group) [][]placed {
	c := newCensus(g)
	var lists [][]placed
	index := map[mesh.Label]int{}
	var visit func(*mesh.Group, geom.Affine)
	visit = func(g *mesh.Group, place geom.Affine) {
		for n, part := range g.Parts {
			if isEmpty(part) {
				continue
			}
			i, known := index[part.Label]
			if !known {
				i, index[part.Label], lists = len(lists), len(lists), append(lists, nil)
			}
			lists[i] = append(lists[i], placed{&g.Parts[n], place})
		}
		for _, instance := range g.Instances {
			if c.sizes[instance.Group].parts > 0 { // empty groups are under no limit
				visit(instance.Group, instance.Place.Then(place))
			}
		}
	}
	visit(g, geom.Identity())
	slices.SortStableFunc(lists, func(a, b []placed) int {
		return cmp.Or(cmp.Compare(a[0].Cell, b[0].Cell), cmp.Compare(a[0].Field, b[0].Field), cmp.Compare(a[0].Level, b[0].Level))
	})
	return lists
}
