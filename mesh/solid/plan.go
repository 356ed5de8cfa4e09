package solid

import (
	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/solid/internal/body"
)

// piece is a cell as far as one window shows it.
type piece struct {
	cell *csg.Cell
	job  *job
	// alone is a group of this piece only, once one is needed.
	alone *mesh.Group
}

// job is a region that is meshed once. Pieces of different cells may have the same.
type job struct {
	window
	// sides and curvature estimate the work and the triangles.
	sides     int
	curvature curvature
	// original, if set, is meshed in this job's stead.
	original *job

	fineness body.Fineness
	result   body.Result
	err      error
}

// plan is a group whose meshes are yet to be made.
type plan struct {
	box        geom.Box
	pieces     []*piece
	placements []placement

	// built is what group has returned, if isDone is set.
	built  *mesh.Group
	isDone bool
}

// placement is a mesh.Instance to be.
type placement struct {
	plan  *plan
	place geom.Affine
}

// group returns the plan with its meshes, or nil if it has none.
func (pl *plan) group() *mesh.Group {
	if pl.isDone {
		return pl.built
	}
	g := &mesh.Group{}
	for _, piece := range pl.pieces {
		piece.addTo(g)
	}
	for _, at := range pl.placements {
		switch inner := at.plan.group(); {
		case inner == nil:
		case len(inner.Parts) == 0 && len(inner.Instances) == 1: // it only passes another on
			g.Instances = append(g.Instances, mesh.Instance{Group: inner.Instances[0].Group, Place: inner.Instances[0].Place.Then(at.place)})
		default:
			g.Instances = append(g.Instances, mesh.Instance{Group: inner, Place: at.place})
		}
	}
	if pl.isDone = true; len(g.Parts)+len(g.Instances) > 0 {
		pl.built = g
	}
	return pl.built
}

func (p *piece) addTo(g *mesh.Group) {
	meshed, shift := p.job.meshed()
	part := mesh.Part{Label: labelOf(p.cell), Mesh: meshed.result.Mesh, Bulge: meshed.result.Bulge}
	switch {
	case part.Mesh == nil:
	case meshed == p.job:
		g.Parts = append(g.Parts, part)
	default:
		if p.alone == nil {
			p.alone = &mesh.Group{Parts: []mesh.Part{part}}
		}
		g.Instances = append(g.Instances, mesh.Instance{Group: p.alone, Place: geom.Translation(shift)})
	}
}
