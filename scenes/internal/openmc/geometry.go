package openmc

import (
	"context"
	"maps"
	"slices"

	"kontur/csg"
	"kontur/scenes/internal/deck"
)

// reader holds what a <geometry> defines, by id.
type reader struct {
	log       *deck.Log
	materials map[int]string
	surfaces  map[int]*csg.Surface
	universes map[int]*csg.Universe
	lattices  map[int]*csg.Universe
	// unreadable has the DAGMC universes, and used every id that fills something.
	unreadable, used map[int]bool
	// distributed has the cells with a material for each instance.
	distributed map[*csg.Cell][]int
	firstLines  map[definition]int

	// all lists universes and lattices in the order of the file.
	all             []*csg.Universe
	cells, elements int
}

type definition struct {
	kind string
	id   int
}

func newReader() *reader {
	return &reader{
		log: &deck.Log{}, surfaces: map[int]*csg.Surface{}, universes: map[int]*csg.Universe{}, lattices: map[int]*csg.Universe{},
		unreadable: map[int]bool{}, used: map[int]bool{}, distributed: map[*csg.Cell][]int{}, firstLines: map[definition]int{},
	}
}

func (r *reader) readGeometry(ctx context.Context, geometry *element) (*csg.Model, error) {
	// Anything may be used before it is defined, so all is declared first.
	var unfinished []func()
	for _, e := range geometry.children {
		if finish := r.declare(e); finish != nil {
			unfinished = append(unfinished, finish)
		}
		if r.cells > deck.MaxCells {
			r.log.Errorf(e.at, "more cells than the limit of %d", deck.MaxCells)
			return nil, r.log.Err()
		}
	}
	for _, finish := range unfinished {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		finish()
	}
	deck.CheckNesting(r.all, r.log)
	root := r.findRoot(geometry.at)
	if !r.log.Failed() {
		root = distribute(root, r.distributed, r.log)
	}
	if r.log.Failed() {
		return nil, r.log.Err()
	}
	world, closed := enclosed(root)
	if !closed {
		r.log.Notef(geometry.at, "no surface has a boundary condition, so all space outside the cells counts as a gap")
	}
	maps.DeleteFunc(r.materials, func(_ int, name string) bool { return name == "" })
	return &csg.Model{Root: root, World: world, MaterialNames: r.materials, CellCount: r.cells, SurfaceCount: len(r.surfaces)}, nil
}

// declare enters an element under its id. It returns the rest of its reading, if any.
func (r *reader) declare(e *element) (finish func()) {
	switch e.name {
	case "surface":
		if it := r.define("surface", e, "type", "coeffs", "boundary", "periodic_surface_id", "albedo"); it != nil {
			r.surfaces[it.id] = readSurface(it)
		}
	case "cell":
		if it := r.define("cell", e, "universe", "region", "surfaces", "material", "fill", "translation", "rotation",
			"temperature", "density", "volume"); it != nil {
			cell := r.addCell(it)
			return func() { r.readCell(it, cell) }
		}
	case "lattice", "hex_lattice":
		if it := r.define("lattice", e, "pitch", "universes", "outer", "dimension", "lower_left", "width", "type", "outside",
			"n_rings", "n_axial", "center", "orientation"); it != nil {
			u := &csg.Universe{ID: it.id, Name: it.text("name")}
			r.lattices[it.id], r.all = u, append(r.all, u)
			return func() { u.Lattice = r.readLattice(it) }
		}
	case "dagmc_universe":
		if it := newItem(e, r.log, e.fieldNames()...); it != nil {
			r.unreadable[it.id] = true
			it.errorf("the DAGMC mesh in %q cannot be read; only CSG geometry can", it.text("filename"))
		}
	default:
		r.log.Notef(e.at, "the unknown element <%s> is skipped", e.name)
	}
	return nil
}

// define logs a second use of an id, but returns the item so that its other errors are found too.
func (r *reader) define(kind string, e *element, fields ...string) *item {
	it := newItem(e, r.log, fields...)
	if it == nil {
		return nil
	}
	if line, taken := r.firstLines[definition{kind, it.id}]; taken {
		it.errorf("duplicate id, first defined on line %d", line)
	} else {
		r.firstLines[definition{kind, it.id}] = e.at.Line
	}
	return it
}

func (r *reader) addCell(it *item) *csg.Cell {
	id := 0
	if it.has("universe") {
		id = it.integer("universe")
	}
	u := r.universes[id]
	if u == nil {
		u = &csg.Universe{ID: id}
		r.universes[id], r.all = u, append(r.all, u)
	}
	cell := &csg.Cell{ID: it.id, Name: it.text("name"), Source: it.at}
	u.Cells = append(u.Cells, cell)
	r.cells++
	return cell
}

// findRoot returns the one universe that fills nothing.
func (r *reader) findRoot(at csg.Source) *csg.Universe {
	var unused []int
	for id := range r.universes {
		if !r.used[id] {
			unused = append(unused, id)
		}
	}
	slices.Sort(unused)
	switch {
	case len(unused) == 1:
		return r.universes[unused[0]]
	case r.log.Failed():
		// A misspelt fill leaves a universe unused, and has been reported.
	case slices.Contains(unused, 0):
		// Before version 0.9 the root was universe 0, and others could lie unused.
		for _, id := range unused {
			if id != 0 {
				r.log.Notef(r.universes[id].Cells[0].Source, "universe %d fills nothing and is not shown; universe 0 is taken as the root", id)
			}
		}
		return r.universes[0]
	case len(r.universes) == 0:
		r.log.Errorf(at, "the geometry has no cells")
	case len(unused) == 0:
		r.log.Errorf(at, "every universe fills something, so none is the root")
	default:
		for _, id := range unused {
			r.log.Errorf(r.universes[id].Cells[0].Source, "universe %d is one of %d that fill nothing, so the root is not known", id, len(unused))
		}
	}
	return nil
}
