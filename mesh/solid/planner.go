package solid

import (
	"context"

	"kontur/csg"
	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
)

// planner walks the model, and finds the distinct pieces and plans.
type planner struct {
	ctx    context.Context
	keep   func(mesh.Label) bool
	keys   keyWriter
	pieces []*piece
	jobs   []*job
	// held has what is left of the cells that others overlap.
	held       map[*csg.Cell]csg.Region
	straddlers map[*csg.Lattice][]*straddler
	// setAside marks the copies of straddlers.
	setAside map[*csg.Cell]bool
	// wanted marks the universes that have something to mesh.
	wanted map[*csg.Universe]bool
	// elements counts those of the lattices so far.
	elements float64

	knownJobs      map[string]*job
	knownPieces    map[seen[csg.Cell]]*piece
	knownElements  map[seen[csg.Cell]]*plan
	knownUniverses map[seen[csg.Universe]]*plan
}

// seen is a cell or a universe through a window.
type seen[T any] struct {
	what   *T
	window string
}

func newPlanner(ctx context.Context, keep func(mesh.Label) bool) *planner {
	return &planner{
		ctx: ctx, keep: keep, keys: keyWriter{fields: map[field.Field]int{}},
		straddlers: map[*csg.Lattice][]*straddler{}, setAside: map[*csg.Cell]bool{},
		knownJobs:   map[string]*job{},
		knownPieces: map[seen[csg.Cell]]*piece{}, knownElements: map[seen[csg.Cell]]*plan{},
		knownUniverses: map[seen[csg.Universe]]*plan{}, wanted: map[*csg.Universe]bool{},
	}
}

func labelOf(cell *csg.Cell) mesh.Label {
	return mesh.Label{Kind: mesh.Cell, Cell: cell.ID, Name: cell.Name, Material: cell.Material}
}

// wants reports whether a cell may have something to mesh.
func (p *planner) wants(cell *csg.Cell) bool {
	switch {
	case cell == nil || cell.Outside:
		return false
	case cell.Fill != nil:
		return p.wanted[cell.Fill.Universe]
	}
	return p.keep == nil || p.keep(labelOf(cell))
}

// planRoot plans a box of the model or, if that is nil, its extent.
func (p *planner) planRoot(model *csg.Model, box *geom.Box) (*plan, error) {
	var universes []*csg.Universe
	for _, u := range model.Universes() {
		for _, cell := range u.DistinctCells() {
			p.wanted[u] = p.wanted[u] || p.wants(cell)
		}
		if p.wanted[u] {
			universes = append(universes, u)
		}
	}
	var whole geom.Box
	if box != nil {
		whole = *box
	} else {
		whole = model.Extent()
	}
	if !hasRoom(whole) {
		return &plan{}, nil
	}
	var err error
	if p.held, err = heldRegions(p.ctx, universes, whole.Diagonal(), p.wants); err != nil {
		return nil, err
	}
	p.findStraddlers(universes)
	return p.planUniverse(model.Root, window{csg.InBox(whole), whole})
}

func (p *planner) planUniverse(u *csg.Universe, w window) (*plan, error) {
	key := seen[csg.Universe]{u, p.keys.key(w)}
	if known := p.knownUniverses[key]; known != nil {
		return known, nil
	}
	result := &plan{box: w.box}
	p.knownUniverses[key] = result
	if u.Lattice != nil {
		return result, p.addLattice(result, u.Lattice, w)
	}
	for _, i := range u.CellsIn(nil, w.box) {
		over, visible := w.over(u.CellBounds(i))
		if !visible || p.setAside[u.Cells[i]] {
			continue
		}
		if err := p.addCell(result, u.Cells[i], over); err != nil {
			return nil, err
		}
	}
	return result, p.ctx.Err()
}

// addCell adds to a plan what a window shows of a cell.
func (p *planner) addCell(to *plan, cell *csg.Cell, w window) error {
	if !p.wants(cell) {
		return nil
	}
	region, overlapped := p.held[cell]
	if !overlapped {
		region = cell.Region
	}
	w, visible := w.around(region)
	if !visible {
		return nil
	}
	shown := func() window { return window{csg.And(region.Within(withMargin(w.box)), w.region), w.box} }
	if cell.Fill == nil {
		key := seen[csg.Cell]{cell, p.keys.key(w)}
		if p.knownPieces[key] == nil {
			p.knownPieces[key] = &piece{cell: cell, job: p.jobFor(shown())}
			p.pieces = append(p.pieces, p.knownPieces[key])
		}
		to.pieces = append(to.pieces, p.knownPieces[key])
		return nil
	}
	inner := shown().moved(cell.Fill.ToLocal)
	if inner.region.IsNothing() || !hasRoom(inner.box) {
		return nil
	}
	contents, err := p.planUniverse(cell.Fill.Universe, inner)
	to.placements = append(to.placements, placement{contents, cell.Fill.ToLocal.Inverse()})
	return err
}

func (p *planner) jobFor(w window) *job {
	key := p.keys.key(w)
	if p.knownJobs[key] == nil {
		p.knownJobs[key] = &job{window: w, sides: countSides(w.region), curvature: countCurved(w)}
		p.jobs = append(p.jobs, p.knownJobs[key])
	}
	return p.knownJobs[key]
}
