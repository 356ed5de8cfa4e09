package trapezoid

import (
	"context"
	"slices"

	"kontur/csg/work"
	"kontur/mesh/section/internal/arc"
)

// Share is a trapezoid with the first region that holds it.
type Share struct {
	Trapezoid
	Holder
	// Piece is the position of the trapezoid that it was cut from.
	Piece int
}

// Divide cuts trapezoids, which lie in the view, until each is wholly inside or
// outside every region.
//
// Each cut is along the curve that the formulas name most often, and each part
// goes on with only what is left of the formulas there. The work so follows the
// boundaries, not the far more numerous crossings of all the surfaces.
func (c *Claims) Divide(ctx context.Context, pieces []Trapezoid) ([]Share, error) {
	// A long formula is cut down until its parts are tasks for all cores. With fewer
	// nodes, one core is done before another has started.
	const manyNodes, tasksWanted = 1024, 8
	d := c.newDivider()
	if len(c.formula) >= manyNodes {
		d.taskNodes = len(c.formula) / tasksWanted
	}
	d.stack = append(d.stack, c.formula...)
	for i, piece := range pieces {
		d.piece = i
		d.divide(ctx, Part{Trapezoid: piece}, span{0, len(c.formula)}, 0, c.holder)
	}
	if len(d.tasks) == 0 {
		return d.shares, ctx.Err()
	}
	dividers, shares := make([]*divider, work.Workers()), make([][]Share, len(d.tasks))
	err := work.Each(ctx, "", len(d.tasks), func(worker, i int) error {
		if dividers[worker] == nil {
			dividers[worker] = c.newDivider()
		}
		shares[i] = dividers[worker].finish(ctx, d.tasks[i])
		return nil
	})
	return slices.Concat(shares...), err
}

// task is a trapezoid with what is left of the claims in it.
type task struct {
	Share
	claims formula
}

func (c *Claims) newDivider() *divider {
	return &divider{Claims: c, knife: Knife{Eps: c.eps}, known: make([]knowledge, len(c.curves))}
}

// finish returns the shares of a task.
func (d *divider) finish(ctx context.Context, t task) []Share {
	d.shares, d.piece, d.stack = nil, t.Piece, append(d.stack[:0], t.claims...)
	d.visit++
	for _, n := range t.claims {
		if n.isSide() {
			d.known[n.arg] = knowledge{visit: d.visit, sign: Crossed}
		}
	}
	d.knife.Hold(t.Trapezoid)
	d.cut(ctx, t.Trapezoid, span{0, len(t.claims)}, t.Holder)
	return d.shares
}

type divider struct {
	*Claims
	knife Knife
	// stack and parts have a stretch for each level of the recursion.
	stack  formula
	parts  []Part
	piece  int
	visit  uint32
	known  []knowledge
	shares []Share
	// A part with taskNodes or fewer left, if that is set, becomes a task for later.
	taskNodes int
	tasks     []task
}

// knowledge is what one visit has found out about a curve.
type knowledge struct {
	visit uint32
	sign  Sign
	uses  int32
}

// span is a stretch of a stack.
type span struct{ from, to int }

// divide settles a part, which has come from a cut along the given curve unless
// its sign is Crossed.
func (d *divider) divide(ctx context.Context, part Part, claims span, curve int32, holder Holder) {
	const visitsPerCheck = 256
	if d.visit++; d.visit%visitsPerCheck == 0 && ctx.Err() != nil {
		d.visit-- // every later visit stops here too
		return
	}
	if part.Sign != Crossed {
		d.known[curve] = knowledge{visit: d.visit, sign: part.Sign}
	}
	d.knife.Hold(part.Trapezoid)
	start := len(d.stack)
	holder = d.simplifyClaims(claims, holder)
	if left := d.stack[start:]; d.taskNodes > 0 && len(left) <= d.taskNodes {
		d.tasks = append(d.tasks, task{Share{part.Trapezoid, holder, d.piece}, slices.Clone(left)})
	} else {
		d.cut(ctx, part.Trapezoid, span{start, len(d.stack)}, holder)
	}
	d.stack = d.stack[:start]
}

// cut settles the held trapezoid, which all the curves of the claims cross.
func (d *divider) cut(ctx context.Context, held Trapezoid, claims span, holder Holder) {
	if claims.from == claims.to {
		d.shares = append(Roomy(d.shares), Share{held, holder, d.piece})
		return
	}
	curve, first := d.busiestCurve(claims), len(d.parts)
	if d.isCrowded(claims, &d.curves[curve]) {
		d.parts = d.knife.halve(d.parts)
	}
	if len(d.parts)-first < 2 { // not halved, or too thin to be
		d.parts = d.knife.Cut(d.parts[:first], &d.curves[curve])
	}
	for i, last := first, len(d.parts); i < last; i++ {
		d.divide(ctx, d.parts[i], claims, curve, holder)
	}
	d.parts = d.parts[:first]
}

// isCrowded reports whether the held trapezoid seems to be strewn with small curves.
// A cut along one of them would run its walls through many others.
func (d *divider) isCrowded(claims span, sample *arc.Curve) bool {
	const manyNodes, small = 24, 0.25
	if claims.to-claims.from < manyNodes {
		return false
	}
	size := 0.0
	for _, a := range sample.Arcs {
		size = max(size, a.Hi-a.Lo, a.AllHeights().Len())
	}
	return size < small*d.knife.size() && size > d.knife.Eps
}

// simplifyClaims pushes what is left of the claims in the held trapezoid.
func (d *divider) simplifyClaims(claims span, holder Holder) Holder {
	for i := claims.from; i < claims.to; i += 1 + d.stack[i+1].size() {
		header, head := d.stack[i], len(d.stack)
		if !d.matters(holder, header.arg) {
			continue
		}
		d.stack = append(d.stack, header)
		if result := d.simplify(i + 1); result != undecided {
			d.stack = d.stack[:head]
			holder = d.credit(holder, header.arg, result)
		}
	}
	return holder
}

// simplify pushes what is left of the formula at i.
func (d *divider) simplify(i int) truth {
	n := d.stack[i]
	if n.isSide() {
		known := &d.known[n.arg]
		if known.visit != d.visit {
			*known = knowledge{visit: d.visit, sign: d.knife.Sign(&d.curves[n.arg])}
		}
		if known.sign != Crossed {
			return truthOf((known.sign == Negative) == (n.op == negativeSide))
		}
		d.stack = append(d.stack, n)
		return undecided
	}
	head := d.stack.open(n.op)
	for term, end := i+1, i+n.size(); term < end; term += d.stack[term].size() {
		if d.simplify(term) == n.op.decisive() {
			return d.stack.settle(head)
		}
	}
	return d.stack.close(head)
}

// busiestCurve returns the curve that the claims name most often. Ties are broken
// by a fixed shuffle, which keeps the recursion shallow on sorted input.
func (d *divider) busiestCurve(claims span) (curve int32) {
	const shuffle = 0x9E3779B1 // 2³² over the golden ratio
	var best uint64
	for _, n := range d.stack[claims.from:claims.to] {
		if n.isSide() {
			known := &d.known[n.arg]
			known.uses++
			if score := uint64(known.uses)<<32 | uint64(uint32(n.arg+1)*shuffle); score > best {
				best, curve = score, n.arg
			}
		}
	}
	return curve
}
