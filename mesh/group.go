package mesh

import (
	"iter"

	"kontur/csg/geom"
)

// Part is a mesh and what it stands for.
type Part struct {
	Label
	Mesh *Mesh
	// Bulge is zero unless the true surface is known.
	Bulge Bulge
}

// Bulge is what the true, curved surface has more than its flat triangles.
type Bulge struct{ Area, Volume float64 }

// Group is a set of parts and of other groups placed in it. A repeated universe
// is one group with many instances, so memory follows what is distinct.
type Group struct {
	Parts     []Part
	Instances []Instance
}

// Instance places a group in its parent.
type Instance struct {
	Group *Group
	// Place leads from the group's frame to the parent's. It is rigid, and may mirror.
	Place geom.Affine
}

// Walk visits every placed part, with the map from its frame to g's, until
// visit returns an error.
func (g *Group) Walk(visit func(part Part, place geom.Affine) error) error {
	return g.walk(geom.Identity(), visit)
}

func (g *Group) walk(place geom.Affine, visit func(Part, geom.Affine) error) error {
	for _, part := range g.Parts {
		if err := visit(part, place); err != nil {
			return err
		}
	}
	for _, instance := range g.Instances {
		if err := instance.Group.walk(instance.Place.Then(place), visit); err != nil {
			return err
		}
	}
	return nil
}

// Distinct yields a part for each distinct mesh, however often it is placed.
func (g *Group) Distinct() iter.Seq[Part] {
	return func(yield func(Part) bool) {
		groups, meshes := map[*Group]bool{g: true}, map[*Mesh]bool{}
		for queue := []*Group{g}; len(queue) > 0; queue = queue[1:] {
			for _, part := range queue[0].Parts {
				if !meshes[part.Mesh] && !yield(part) {
					return
				}
				meshes[part.Mesh] = true
			}
			for _, instance := range queue[0].Instances {
				if !groups[instance.Group] {
					groups[instance.Group], queue = true, append(queue, instance.Group)
				}
			}
		}
	}
}
