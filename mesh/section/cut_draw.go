package section

import (
	"context"
	"errors"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section/internal/arc"
	"kontur/mesh/section/internal/outline"
	"kontur/mesh/section/internal/trapezoid"
)

// drawing is one group in the making. All that is drawn in it, through any
// number of universes, goes into one outline and so shares its vertices.
type drawing struct {
	*modelCut
	cells, overlaps outline.Builder
	labels          []mesh.Label // of faces
	gap             int32        // the face of all gaps, or −1
	placed          placements
	doubts          []trapezoid.Doubt
}

// draw fills in a job's regions and doubts, and returns the groups that go with them.
func (c *modelCut) draw(ctx context.Context, j *job) (placements, error) {
	d := drawing{modelCut: c, gap: -1}
	d.cells = outline.Builder{Eps: c.eps, Spacing: c.spacing, Spend: c.spend}
	d.overlaps = d.cells
	whole := framedPatch{patch{pieces: trapezoid.OfConvex(j.border)}, j.frame}
	var err error
	if j.cell == nil {
		err = d.universe(ctx, c.model.Root, &c.model.World, whole)
	} else {
		err = d.cell(ctx, j.cell, whole)
	}
	if err == nil {
		j.group.Regions, err = d.regions(ctx)
	}
	j.doubts = d.doubts
	return d.placed, err
}

// cell draws a patch that is all in one cell.
func (d *drawing) cell(ctx context.Context, cell *csg.Cell, a framedPatch) error {
	switch {
	case cell.Outside || len(a.pieces) == 0:
	case cell.Fill != nil:
		a.frame = a.frame.Then(cell.Fill.ToLocal)
		return d.universe(ctx, cell.Fill.Universe, &csg.Region{}, a)
	default:
		d.labels = append(d.labels, labelOfCell(cell))
		for _, t := range a.pieces {
			d.cells.Add(t, int32(len(d.labels)-1))
		}
	}
	return nil
}

func labelOfCell(cell *csg.Cell) mesh.Label {
	return mesh.Label{Kind: mesh.Cell, Cell: cell.ID, Name: cell.Name, Material: cell.Material}
}

func (d *drawing) addGap(pieces []trapezoid.Trapezoid) {
	for _, t := range pieces {
		if d.gap < 0 {
			d.gap, d.labels = int32(len(d.labels)), append(d.labels, mesh.Label{Kind: mesh.Gap})
		}
		d.cells.Add(t, d.gap)
	}
}

// universe draws a patch of a universe. What no cell holds is a gap within world.
func (d *drawing) universe(ctx context.Context, u *csg.Universe, world *csg.Region, a framedPatch) error {
	if u.Lattice != nil {
		return d.lattice(ctx, u.Lattice, a)
	}
	view := a.view(d.eps)
	view.Tentative = d.tentative
	cells := cellsInView(u, view)
	regions := make([]*csg.Region, 0, len(cells)+1)
	for _, cell := range cells {
		regions = append(regions, &cell.Region)
	}
	shares, err := d.divide(ctx, a.pieces, append(regions, world), view)
	if err != nil {
		return err
	}
	held := d.sortShares(shares, cells, &a.patch)
	d.addGap(held[len(cells)].pieces)
	repeated := repeatedFills(cells)
	for i, cell := range cells {
		part := held[i].in(a.frame)
		if cell.Fill != nil && repeated[cell.Fill.Universe] && d.place(cell, part, geom.Axis(2)) {
			continue
		}
		if err := d.cell(ctx, cell, part); err != nil {
			return err
		}
	}
	return nil
}

// sortShares returns the patch of each cell, and last that of the gaps. It draws the
// overlaps that are new in this universe.
func (d *drawing) sortShares(shares []trapezoid.Share, cells []*csg.Cell, whole *patch) []patch {
	held := make([]patch, len(cells)+1)
	for _, s := range shares {
		if s.First == trapezoid.Nobody {
			continue
		}
		already := whole.isContested(s.Piece)
		if s.Contested && !already && !cells[s.First].Outside {
			d.overlaps.Add(s.Trapezoid, 0)
		}
		held[s.First].add(s.Contested || already, s.Trapezoid)
	}
	return held
}

// errDoubt ends a tentative cut.
var errDoubt = errors.New("a surface could not be followed to the end")

// divide shares pieces out among regions, of which the last takes only what is left.
func (d *drawing) divide(ctx context.Context, pieces []trapezoid.Trapezoid, regions []*csg.Region, view *arc.View) ([]trapezoid.Share, error) {
	claims, err := trapezoid.NewClaims(ctx, regions, view)
	if err != nil {
		return nil, err
	}
	if d.doubts = append(d.doubts, claims.Doubts...); d.tentative && len(d.doubts) > 0 {
		return nil, errDoubt
	}
	return claims.Divide(ctx, pieces)
}

// cellsInView returns, in their order, the cells whose bounds the view meets.
func cellsInView(u *csg.Universe, view *arc.View) []*csg.Cell {
	const fewCells = 8 // are sooner cut than bounded
	if len(u.Cells) <= fewCells {
		return u.Cells
	}
	box, normal := view.Bounds(), view.U.Cross(view.V)
	slab := geom.Interval{}.Shift(normal.Dot(view.Origin)).Widen(4 * view.Eps * max(normal.Dot(view.Normal), -normal.Dot(view.Normal)))
	var cells []*csg.Cell
	for _, i := range u.CellsWhere(nil, func(bounds geom.Box) bool {
		return box.Overlaps(bounds) && !box.Intersect(bounds).Along(normal).Intersect(slab).IsEmpty()
	}) {
		cells = append(cells, u.Cells[i])
	}
	return cells
}

// repeatedFills returns the universes that fill so many of the cells that cutting
// them once is worth more than sharing vertices with the cells around.
func repeatedFills(cells []*csg.Cell) map[*csg.Universe]bool {
	const many = 4
	if len(cells) < many {
		return nil
	}
	counts, repeated := map[*csg.Universe]int{}, map[*csg.Universe]bool{}
	for _, cell := range cells {
		if cell.Fill != nil {
			if counts[cell.Fill.Universe]++; counts[cell.Fill.Universe] == many {
				repeated[cell.Fill.Universe] = true
			}
		}
	}
	return repeated
}
