package mesh

import "kontur/csg/geom"

// Part is a mesh and what it stands for.
type Part struct {
	Label
	Mesh *Mesh
}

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
