package openmc

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/scenes/internal/deck"
)

// readLattice returns nil after an error.
func (r *reader) readLattice(it *item) *csg.Lattice {
	lay := layRect
	if it.name == "hex_lattice" {
		lay = layHex
	}
	ids := it.integers("universes")
	lattice, places := lay(it, len(ids))
	if it.failed {
		for _, id := range ids {
			r.used[id] = true
		}
		return nil
	}
	if r.elements += len(lattice.Elements); r.elements > deck.MaxElements {
		it.errorf("the lattices have more than the limit of %d elements", deck.MaxElements)
		return nil
	}
	cells := map[int]*csg.Cell{}
	element := func(id int) *csg.Cell {
		if _, made := cells[id]; !made {
			cells[id] = r.newElement(it, lattice, id)
		}
		return cells[id]
	}
	lattice.Outer = r.readOuter(it, lattice)
	for i := range lattice.Elements {
		lattice.Elements[i] = lattice.Outer
	}
	for i, id := range ids {
		lattice.Elements[places[i]] = element(id)
	}
	return lattice
}

// readOuter returns nil for none. A cell of its own tells the corners of a
// hexagonal array from the listed elements.
func (r *reader) readOuter(it *item, lattice *csg.Lattice) *csg.Cell {
	if it.has("outer") {
		if id := it.integers("outer", 1); id != nil {
			return r.newElement(it, lattice, id[0])
		}
		return nil
	}
	if !it.has("outside") && !it.has("width") {
		return nil
	}
	// The versions that said "width" had a material around a lattice: void, or -1, by default.
	cell := it.latticeCell(lattice)
	if word := it.text("outside"); word != "" && word != "-1" {
		cell.Material, _ = r.readMaterial(it, word)
	}
	return cell
}

func (it *item) latticeCell(lattice *csg.Lattice) *csg.Cell {
	return &csg.Cell{ID: it.id, Name: it.text("name"), Region: lattice.Element(), Source: it.at}
}

// newElement returns an element with a universe centred in it.
func (r *reader) newElement(it *item, lattice *csg.Lattice, id int) *csg.Cell {
	r.used[id] = true
	universe := r.universes[id]
	if universe == nil {
		if r.lattices[id] != nil {
			it.errorf("%d is a lattice, but an element must hold a universe", id)
		} else if !r.unreadable[id] {
			it.errorf("universe %d is not defined", id)
		}
		return nil
	}
	cell := it.latticeCell(lattice)
	cell.Fill = &csg.Fill{Universe: universe, ToLocal: geom.Translation(lattice.Center().Scale(-1))}
	return cell
}

// layRect returns an empty lattice, and the place in its Elements of each listed universe.
func layRect(it *item, listed int) (*csg.Lattice, []int) {
	dimension := it.integers("dimension", 2, 3)
	if dimension == nil {
		return nil, nil
	}
	corner := it.numbers("lower_left", len(dimension))
	pitch := it.numbers(it.nameOf("pitch", "width"), len(dimension))
	n := [3]int{1, 1, 1}
	copy(n[:], dimension)
	if !checkSizes(it, n[:], pitch) || !checkListed(it, listed, float64(n[0])*float64(n[1])*float64(n[2])) {
		return nil, nil
	}
	lattice, err := csg.NewRectLattice(vector(corner).AddScaled(0.5, vector(pitch)), geom.Diagonal(vector(pitch)))
	if err != nil {
		it.errorf("%v", err)
		return nil, nil
	}
	lattice.Max, lattice.Elements = csg.Index{n[0] - 1, n[1] - 1, n[2] - 1}, make([]*csg.Cell, listed)
	places := make([]int, listed)
	for at := range places {
		i, row, k := at%n[0], at/n[0]%n[1], at/n[0]/n[1]
		places[at] = i + n[0]*(n[1]-1-row+n[1]*k) // rows are listed from the top down
	}
	return lattice, places
}

// layHex is layRect for a hexagonal lattice, whose middle element is [0,0,k].
func layHex(it *item, listed int) (*csg.Lattice, []int) {
	rings, layers, dimensions := it.integer("n_rings"), 1, 2
	if it.has("n_axial") {
		layers, dimensions = it.integer("n_axial"), 3
	}
	center, pitch := vector(it.numbers("center", dimensions)), it.numbers("pitch", dimensions-1)
	perLayer := 3*float64(rings)*float64(rings-1) + 1
	if !checkSizes(it, []int{rings, layers}, pitch) || !checkListed(it, listed, perLayer*float64(layers)) {
		return nil, nil
	}
	p, height := pitch[0], vector(pitch).Y
	steps := [3]geom.Vec{geom.V(p*math.Sqrt(3)/2, p/2, 0), geom.V(0, p, 0), geom.V(0, 0, height)}
	// Twice the y of element (i, j), in steps between rows.
	row := func(e [2]int) int { return e[0] + 2*e[1] }
	switch orientation := strings.ToLower(it.text("orientation")); orientation {
	case "", "y":
	case "x":
		steps[0], steps[1] = geom.V(p, 0, 0), geom.V(p/2, p*math.Sqrt(3)/2, 0)
		row = func(e [2]int) int { return 2 * e[1] }
	default:
		it.errorf("unknown orientation %q", orientation)
	}
	center.Z -= float64(layers-1) / 2 * height
	lattice, err := csg.NewHexLattice(center, steps, [3]geom.Vec{steps[0], steps[1], steps[1].Sub(steps[0])})
	if err != nil {
		it.errorf("%v", err)
		return nil, nil
	}
	reach, side := rings-1, 2*rings-1
	lattice.Min, lattice.Max = csg.Index{-reach, -reach, 0}, csg.Index{reach, reach, layers - 1}
	lattice.Elements = make([]*csg.Cell, side*side*layers)

	layer := hexagon(reach)
	slices.SortFunc(layer, func(a, b [2]int) int { return cmp.Or(row(b)-row(a), a[0]-b[0]) })
	places := make([]int, 0, listed)
	for k := range layers {
		for _, e := range layer {
			places = append(places, e[0]+reach+side*(e[1]+reach+side*k))
		}
	}
	return lattice, places
}

// hexagon returns the elements within reach steps of the middle one.
func hexagon(reach int) [][2]int {
	var elements [][2]int
	for i := -reach; i <= reach; i++ {
		for j := max(-reach, -reach-i); j <= min(reach, reach-i); j++ {
			elements = append(elements, [2]int{i, j})
		}
	}
	return elements
}

func checkSizes(it *item, counts []int, pitch []float64) bool {
	switch {
	case it.failed:
	case slices.Min(counts) < 1:
		it.errorf("the numbers of elements must be positive")
	case slices.Min(pitch) <= 0:
		it.errorf("the pitch must be positive")
	}
	return !it.failed
}

// checkListed takes the count as a float, which a false size cannot overflow.
func checkListed(it *item, listed int, elements float64) bool {
	if float64(listed) != elements {
		it.errorf("universes has %d entries for %.0f elements", listed, elements)
	}
	return !it.failed
}
