package openmc

import (
	"math"
	"strconv"
	"strings"

	"kontur/csg"
	"kontur/csg/geom"
)

// readCell fills in a cell once all surfaces, universes and lattices are known.
func (r *reader) readCell(it *item, cell *csg.Cell) {
	cell.Region = r.readRegion(it)
	switch filled := it.has("fill"); {
	case filled && it.has("material"):
		it.errorf("has both a material and a fill")
	case filled:
		cell.Fill = r.readFill(it)
	case !it.has("material"):
		it.errorf("has neither a material nor a fill")
	case it.has("translation") || it.has("rotation"):
		it.errorf("only a filled cell may have a translation or a rotation")
	default:
		r.readMaterials(it, cell)
	}
}

func (r *reader) readRegion(it *item) csg.Region {
	region, err := csg.ParseRegion(it.text(it.nameOf("region", "surfaces")), func(name string) (csg.Region, error) {
		id, err := strconv.Atoi(name)
		if s := r.surfaces[id]; s != nil && err == nil {
			return csg.Below(s), nil
		}
		it.errorf("surface %s is not defined", name)
		return csg.Region{}, nil
	})
	if err != nil {
		it.errorf("%v", err)
	}
	return region
}

func (r *reader) readMaterials(it *item, cell *csg.Cell) {
	var materials []int
	for _, word := range strings.Fields(it.text("material")) {
		id, ok := r.readMaterial(it, word)
		if !ok {
			return
		}
		materials = append(materials, id)
	}
	if len(materials) == 0 {
		it.errorf("the material is empty")
		return
	}
	if cell.Material = materials[0]; len(materials) > 1 {
		r.distributed[cell] = materials
	}
}

// readMaterial returns 0 for void.
func (r *reader) readMaterial(it *item, word string) (id int, ok bool) {
	id, err := strconv.Atoi(word)
	switch _, defined := r.materials[id]; {
	case strings.EqualFold(word, "void"):
	case err != nil || id < 0:
		it.errorf("the material %q is neither an id nor \"void\"", word)
		return 0, false
	case id == 0:
		r.log.Notef(it.at, "%s %d: material 0 is shown as void", it.name, it.id)
	case !defined && r.materials != nil:
		r.log.Notef(it.at, "%s %d: material %d is not among the materials", it.name, it.id, id)
	}
	return id, true
}

func (r *reader) readFill(it *item) *csg.Fill {
	toLocal := geom.Identity()
	if it.has("translation") {
		toLocal = geom.Translation(vector(it.numbers("translation", 3)).Scale(-1))
	}
	if it.has("rotation") {
		toLocal = toLocal.Then(r.readRotation(it))
	}
	ids := it.integers("fill", 1)
	if ids == nil {
		return nil
	}
	id := ids[0]
	r.used[id] = true
	switch universe, lattice := r.universes[id], r.lattices[id]; {
	case universe != nil:
		if lattice != nil {
			r.log.Notef(it.at, "cell %d: fill %d is both a universe and a lattice; the universe is used, as in OpenMC", it.id, id)
		}
		return &csg.Fill{Universe: universe, ToLocal: toLocal}
	case lattice != nil:
		return &csg.Fill{Universe: lattice, ToLocal: toLocal}
	case !r.unreadable[id]:
		it.errorf("fill %d is not defined as a universe or a lattice", id)
	}
	return nil
}

// readRotation returns the turn from the cell's frame to its contents'.
func (r *reader) readRotation(it *item) geom.Affine {
	values := it.numbers("rotation", 3, 9)
	if len(values) != 9 {
		return geom.Placement(geom.V(1, 1, 1), vector(values).Scale(-1), geom.Vec{})
	}
	// A matrix typed to three digits is this far from a rotation.
	const typed = 2e-3
	m := geom.Mat{vector(values), vector(values[3:]), vector(values[6:])}
	skew := 0.0
	for i, row := range m.Mul(m.Transpose()) {
		skew = max(skew, row.Sub(geom.Axis(i)).MaxAbs())
	}
	if math.Abs(m.Det()) < typed {
		it.errorf("the rotation matrix is singular")
	} else if skew > typed {
		r.log.Notef(it.at, "cell %d: the rotation matrix is not orthonormal; it is used as it is", it.id)
	}
	return geom.Affine{Linear: m}
}
