package check

import (
	"context"
	"slices"

	"kontur/csg"
	"kontur/csg/check/internal/solve"
	"kontur/csg/geom"
	"kontur/csg/work"
)

// stepBudget is what one question may cost: some tens of seconds.
const stepBudget = 2_000_000

type checker struct {
	model   *csg.Model
	options Options
	scale   scale
	focus   geom.Box
	// scopes has each universe after all that show it.
	scopes  []*scope
	solvers []solve.Solver // by worker
}

// scope is a universe as it is checked. It stands for its copies too, which
// differ only in their materials.
type scope struct {
	universe *csg.Universe
	windows  []*window
	// visible holds, in the universe's frame, all of it that can be seen.
	visible geom.Box
	table   solve.Table
	// bodies has the terms whose union is each cell, and outsides the complements of them all.
	bodies   [][]*solve.Body
	outsides []solve.Formula
}

// window is a cell through which a universe is seen.
type window struct {
	parent *scope
	cell   *csg.Cell
	// members are, in a lattice, the elements' cells that show it in the same way.
	members map[*csg.Cell]bool
}

func newChecker(model *csg.Model, options Options) *checker {
	c := &checker{model: model, options: options, solvers: make([]solve.Solver, work.Workers())}
	scopeOf, byID := map[*csg.Universe]*scope{}, map[int][]*scope{}
	for _, u := range model.Universes() {
		if i := slices.IndexFunc(byID[u.ID], func(s *scope) bool { return sameGeometry(s.universe, u, scopeOf) }); i >= 0 {
			scopeOf[u] = byID[u.ID][i]
			continue
		}
		s := &scope{universe: u, visible: geom.EmptyBox()}
		scopeOf[u], byID[u.ID], c.scopes = s, append(byID[u.ID], s), append(c.scopes, s)
	}
	slices.Reverse(c.scopes)
	c.scale = newScale(c.scopes, options.Tol)
	if c.focus = model.MatterExtent(); !(c.focus.Diagonal() > 0) || !c.focus.IsFinite() {
		c.focus = geom.Cube(c.scale.typical)
	}
	if c.scopes[0].visible = geom.Cube(c.scale.horizon); options.Box != nil {
		c.scopes[0].visible = *options.Box
	}
	for _, s := range c.scopes {
		s.openWindows(scopeOf)
	}
	c.scopes = slices.DeleteFunc(c.scopes, func(s *scope) bool { return s.visible.IsEmpty() })
	return c
}

// sameGeometry recognises the copies that a reader makes for per-instance materials.
func sameGeometry(a, b *csg.Universe, scopeOf map[*csg.Universe]*scope) bool {
	same := func(c, d *csg.Cell) bool {
		if c == nil || d == nil || c == d {
			return c == d
		}
		p, q := c.Region, d.Region
		sameRegion := p.Op == q.Op && p.Surface == q.Surface && len(p.Terms) == len(q.Terms) && (len(p.Terms) == 0 || &p.Terms[0] == &q.Terms[0])
		sameFill := c.Fill == d.Fill || c.Fill != nil && d.Fill != nil &&
			c.Fill.ToLocal == d.Fill.ToLocal && scopeOf[c.Fill.Universe] == scopeOf[d.Fill.Universe]
		return c.ID == d.ID && c.Outside == d.Outside && sameRegion && sameFill
	}
	if k, l := a.Lattice, b.Lattice; k != nil || l != nil {
		return k != nil && l != nil && k.Min == l.Min && k.Max == l.Max && k.Center() == l.Center() && k.Steps() == l.Steps() &&
			same(k.Outer, l.Outer) && slices.EqualFunc(k.Elements, l.Elements, same)
	}
	return slices.EqualFunc(a.Cells, b.Cells, same)
}

// openWindows tells the universes inside this one where they are seen.
func (s *scope) openWindows(scopeOf map[*csg.Universe]*scope) {
	if s.visible.IsEmpty() {
		return
	}
	type view struct {
		inner   *scope
		toLocal geom.Affine
	}
	alike, room := map[view]*window{}, s.visible
	lattice := s.universe.Lattice
	if lattice != nil {
		room = foldedIntoElement(lattice, room)
	}
	for _, cell := range s.universe.DistinctCells() {
		if cell.Fill == nil || cell.Outside || room.IsEmpty() {
			continue
		}
		v := view{scopeOf[cell.Fill.Universe], cell.Fill.ToLocal}
		if w := alike[v]; w != nil {
			w.members[cell] = true
			continue
		}
		box := cell.Region.BoundsIn(room)
		if box.IsEmpty() {
			continue
		}
		w := &window{parent: s, cell: cell}
		if lattice != nil {
			w.members, alike[v] = map[*csg.Cell]bool{cell: true}, w
		}
		v.inner.windows, v.inner.visible = append(v.inner.windows, w), v.inner.visible.Union(v.toLocal.ApplyBox(box))
	}
}

// foldedIntoElement holds whatever of a box is in any element, moved to element [0,0,0].
func foldedIntoElement(l *csg.Lattice, box geom.Box) geom.Box {
	lo, hi := l.IndexRange(box)
	folded := geom.EmptyBox()
	for corner := range 8 {
		i := lo
		for axis := range 3 {
			if lo[axis] > hi[axis] {
				return geom.EmptyBox()
			} else if corner>>axis&1 == 1 {
				i[axis] = hi[axis]
			}
		}
		folded = folded.Union(box.Shift(l.Shift(i).Scale(-1)))
	}
	return folded
}

// isCrowd reports whether the cells are many, and nearly all simple bodies.
func isCrowd(cells []*csg.Cell) bool {
	const many, nearlyAll = 500, 0.95
	simple := 0
	for _, cell := range cells {
		if solve.IsSimple(cell.Region) {
			simple++
		}
	}
	return simple >= many && float64(simple) >= nearlyAll*float64(len(cells))
}

// prepare compiles the cells.
func (c *checker) prepare(ctx context.Context) error {
	return work.Each(ctx, "", len(c.scopes), func(worker, i int) error {
		s, solver := c.scopes[i], &c.solvers[worker]
		solver.Reset(ctx, stepBudget)
		s.table.Boxed = isCrowd(s.universe.Cells)
		s.bodies = make([][]*solve.Body, len(s.universe.Cells))
		for n, cell := range s.universe.Cells {
			box := s.universe.CellBounds(n).Intersect(s.visible)
			if box.IsEmpty() || ctx.Err() != nil {
				continue
			}
			for _, term := range unionTerms(cell.Region) {
				f := s.table.Compile(term)
				s.outsides = append(s.outsides, f.Not())
				if body := solver.NewBody(f, box, c.scale.finestMargin()); body != nil {
					s.bodies[n] = append(s.bodies[n], body)
				}
			}
		}
		return nil
	})
}
