package openmc

import (
	"slices"

	"kontur/csg"
	"kontur/scenes/internal/deck"
)

// distributor gives each instance of a cell with a list of materials its own,
// by copying the universes above it. OpenMC numbers instances depth first, with
// cells in the order of the file and lattice elements by ascending index.
type distributor struct {
	materials map[*csg.Cell][]int
	log       *deck.Log
	// affected holds the universes that show such a cell.
	affected map[*csg.Universe]bool
	next     map[*csg.Cell]int
}

// distribute returns the root of the model with the materials given out.
func distribute(root *csg.Universe, materials map[*csg.Cell][]int, log *deck.Log) *csg.Universe {
	d := distributor{materials: materials, log: log, affected: map[*csg.Universe]bool{}, next: map[*csg.Cell]int{}}
	universes := (&csg.Model{Root: root}).Universes()
	for _, u := range universes {
		d.affected[u] = slices.ContainsFunc(u.DistinctCells(), d.varies)
	}
	if !d.affected[root] || !d.countsMatch(universes) {
		return root
	}
	return d.universe(root)
}

func (d *distributor) varies(cell *csg.Cell) bool {
	return cell != nil && (d.materials[cell] != nil || cell.Fill != nil && d.affected[cell.Fill.Universe])
}

// countsMatch checks, before anything is copied, that each list has one
// material for each instance and that the copies are within the limit.
func (d *distributor) countsMatch(innermostFirst []*csg.Universe) bool {
	root := innermostFirst[len(innermostFirst)-1]
	instances, cells := map[*csg.Universe]float64{root: 1}, 0.0
	for _, u := range slices.Backward(innermostFirst) {
		if !d.affected[u] {
			continue
		}
		members := u.Cells
		if u.Lattice != nil {
			members = u.Lattice.Elements
		}
		for _, cell := range members {
			switch list := d.materials[cell]; {
			case list != nil && float64(len(list)) != instances[u]:
				d.log.Errorf(cell.Source, "cell %d: has %d materials for %.0f instances", cell.ID, len(list), instances[u])
			case d.varies(cell) && cell.Fill != nil && (u.Lattice == nil || cell != u.Lattice.Outer):
				instances[cell.Fill.Universe] += instances[u]
			}
			if cells += instances[u]; cells > deck.MaxCells && d.varies(cell) {
				d.log.Errorf(cell.Source, "cell %d: its instances need more than the limit of %d cells", cell.ID, deck.MaxCells)
				return false
			}
		}
	}
	return !d.log.Failed()
}

func (d *distributor) universe(u *csg.Universe) *csg.Universe {
	instance := &csg.Universe{ID: u.ID, Name: u.Name}
	if u.Lattice == nil {
		instance.Cells = d.cells(u.Cells, nil)
		return instance
	}
	lattice := *u.Lattice
	if d.varies(lattice.Outer) {
		d.log.Notef(lattice.Outer.Source,
			"lattice %d: its outer universe has no instance numbers, so there each cell shows the first of its materials", u.ID)
	}
	lattice.Elements = d.cells(lattice.Elements, lattice.Outer)
	instance.Lattice = &lattice
	return instance
}

func (d *distributor) cells(cells []*csg.Cell, uncounted *csg.Cell) []*csg.Cell {
	cells = slices.Clone(cells)
	for i, cell := range cells {
		if cell == uncounted || !d.varies(cell) {
			continue
		}
		instance := *cell
		if cell.Fill != nil {
			instance.Fill = &csg.Fill{Universe: d.universe(cell.Fill.Universe), ToLocal: cell.Fill.ToLocal}
		} else {
			instance.Material = d.materials[cell][d.next[cell]]
			d.next[cell]++
		}
		cells[i] = &instance
	}
	return cells
}
