package csg

import (
	"fmt"
	"sync"

	"kontur/csg/geom"
	"kontur/csg/internal/boxtree"
)

// Model is a whole geometry, whichever format it came from.
type Model struct {
	Root *Universe
	// World is where every point ought to belong to a cell: a point of it that
	// no cell holds is in a gap. It is all space for an MCNP deck, what the
	// boundary surfaces enclose for OpenMC, and nothing for a scene file. Inside
	// a filled cell, a point that no cell holds is always in a gap.
	World Region
	// MaterialNames has the names that the input gives to materials.
	MaterialNames map[int]string
	// CellCount and SurfaceCount are the numbers that the input defines.
	CellCount, SurfaceCount int

	extentOnce     sync.Once
	extent, matter geom.Box
}

// Source is a place in an input file.
type Source struct {
	File string
	Line int
}

func (s Source) String() string { return fmt.Sprintf("%s:%d", s.File, s.Line) }

// Cell is a region that holds a material or shows a universe. Several cells may
// share an ID: the elements of a lattice, or the instances of a cell that has a
// material for each.
type Cell struct {
	ID     int
	Name   string
	Region Region
	// Material is 0 for void. It has no meaning when Fill is set.
	Material int
	// Fill is the universe that is seen through the cell, or nil.
	Fill *Fill
	// Outside marks the outside world (importance 0), which is never drawn or measured.
	Outside bool
	Source  Source
}

// Fill places a universe in a cell.
type Fill struct {
	Universe *Universe
	// ToLocal leads from the frame of the cell's region to the universe's.
	ToLocal geom.Affine
}

// Universe is a list of cells or, when Lattice is set, a lattice of them.
type Universe struct {
	ID      int
	Name    string
	Cells   []*Cell
	Lattice *Lattice

	indexOnce sync.Once
	index     *boxtree.Tree
}

// Universes returns every universe that the model shows, each once and after
// all those inside it, so the root is last.
func (m *Model) Universes() []*Universe {
	var order []*Universe
	seen := map[*Universe]bool{}
	var visit func(u *Universe)
	visit = func(u *Universe) {
		if seen[u] {
			return
		}
		seen[u] = true
		for _, cell := range u.DistinctCells() {
			if cell.Fill != nil {
				visit(cell.Fill.Universe)
			}
		}
		order = append(order, u)
	}
	visit(m.Root)
	return order
}

// DistinctCells returns the universe's cells, or each of its lattice's once.
func (u *Universe) DistinctCells() []*Cell {
	if u.Lattice == nil {
		return u.Cells
	}
	var cells []*Cell
	seen := map[*Cell]bool{nil: true}
	for _, list := range [][]*Cell{u.Lattice.Elements, {u.Lattice.Outer}} {
		for _, cell := range list {
			if !seen[cell] {
				seen[cell] = true
				cells = append(cells, cell)
			}
		}
	}
	return cells
}
