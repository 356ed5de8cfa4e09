package trapezoid

import (
	"context"
	"math"

	"kontur/csg"
	"kontur/mesh/section/internal/arc"
)

// Share is a trapezoid with the first region that holds it.
type Share struct {
	Trapezoid
	Holder
	// Piece is the position of the trapezoid that it was cut from.
	Piece int
}

// Holder tells which regions hold a trapezoid.
type Holder struct {
	// First is a position in the list of regions, or Nobody.
	First int32
	// Contested is set when a second region holds it too.
	Contested bool
}

// Nobody is the holder of what is in no region.
const Nobody = math.MaxInt32

// Divide cuts trapezoids, which lie in the view, until each is wholly inside or
// outside every region. The last region is the remainder: it gets only what no
// other holds, and contests nothing.
//
// Each cut is along the curve that the formulas name most often, and each part
// goes on with only what is left of the formulas there. The work so follows the
// boundaries, not the far more numerous crossings of all the surfaces.
func Divide(ctx context.Context, pieces []Trapezoid, regions []*csg.Region, view *arc.View) ([]Share, error) {
	c := compiler{view: view, surfaces: map[*csg.Surface]compiled{}}
	d := divider{knife: Knife{Eps: view.Eps}, remainder: int32(len(regions) - 1)}
	holder := Holder{First: Nobody}
	for i, region := range regions {
		head := len(c.formula)
		c.formula = append(c.formula, node{claim, int32(i)})
		if result := c.region(ctx, region); result != undecided {
			c.formula = c.formula[:head]
			holder = d.credit(holder, int32(i), result)
		}
	}
	d.curves, d.formula, d.known = c.curves, c.formula, make([]knowledge, len(c.curves))
	for i, piece := range pieces {
		d.piece = i
		d.divide(ctx, Part{Trapezoid: piece}, 0, span{0, len(c.formula)}, holder)
	}
	return d.shares, ctx.Err()
}

type divider struct {
	knife     Knife
	curves    []arc.Curve
	remainder int32
	// formula and parts are stacks, with a stretch for each level of the recursion.
	formula formula
	parts   []Part
	piece   int
	visit   uint32
	known   []knowledge
	shares  []Share
}

// knowledge is what one visit has found out about a curve.
type knowledge struct {
	visit uint32
	sign  Sign
	uses  int32
}

// span is a stretch of a stack.
type span struct{ from, to int }

func (d *divider) credit(h Holder, region int32, result truth) Holder {
	if result != always {
		return h
	}
	return Holder{min(h.First, region), h.Contested || max(h.First, region) < d.remainder}
}

// matters reports whether a region can still change the holder.
func (d *divider) matters(h Holder, region int32) bool {
	return region < h.First || (!h.Contested && region != d.remainder)
}

// divide settles a part, which has come from a cut along the given curve unless
// its sign is Crossed.
func (d *divider) divide(ctx context.Context, part Part, curve int32, claims span, holder Holder) {
	const visitsPerCheck = 256
	if d.visit++; d.visit%visitsPerCheck == 0 && ctx.Err() != nil {
		d.visit-- // every later visit stops here too
		return
	}
	if part.Sign != Crossed {
		d.known[curve] = knowledge{visit: d.visit, sign: part.Sign}
	}
	d.knife.Hold(part.Trapezoid)
	start := len(d.formula)
	holder = d.simplifyClaims(claims, holder)
	left := span{start, len(d.formula)}
	if left.from == left.to {
		d.shares = append(Roomy(d.shares), Share{part.Trapezoid, holder, d.piece})
		return
	}
	curve = d.busiestCurve(left)
	first := len(d.parts)
	if d.isCrowded(left, &d.curves[curve]) {
		d.parts = d.knife.Halve(d.parts)
	}
	if len(d.parts)-first < 2 { // not halved, or too thin to be
		d.parts = d.knife.Cut(d.parts[:first], &d.curves[curve])
	}
	for i, last := first, len(d.parts); i < last; i++ {
		d.divide(ctx, d.parts[i], curve, left, holder)
	}
	d.formula, d.parts = d.formula[:start], d.parts[:first]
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
	return size < small*d.knife.Size() && size > d.knife.Eps
}

// simplifyClaims pushes what is left of the claims in the held trapezoid.
func (d *divider) simplifyClaims(claims span, holder Holder) Holder {
	for i := claims.from; i < claims.to; i += 1 + d.formula[i+1].size() {
		header, head := d.formula[i], len(d.formula)
		if !d.matters(holder, header.arg) {
			continue
		}
		d.formula = append(d.formula, header)
		if result := d.simplify(i + 1); result != undecided {
			d.formula = d.formula[:head]
			holder = d.credit(holder, header.arg, result)
		}
	}
	return holder
}

// simplify pushes what is left of the formula at i.
func (d *divider) simplify(i int) truth {
	n := d.formula[i]
	if n.op == negativeSide || n.op == positiveSide {
		known := &d.known[n.arg]
		if known.visit != d.visit {
			*known = knowledge{visit: d.visit, sign: d.knife.Sign(&d.curves[n.arg])}
		}
		if known.sign != Crossed {
			return truthOf((known.sign == Negative) == (n.op == negativeSide))
		}
		d.formula = append(d.formula, n)
		return undecided
	}
	head := d.formula.open(n.op)
	for term, end := i+1, i+n.size(); term < end; term += d.formula[term].size() {
		if d.simplify(term) == n.op.decisive() {
			return d.formula.settle(head)
		}
	}
	return d.formula.close(head)
}

// busiestCurve returns the curve that the claims name most often. Ties are broken
// by a fixed shuffle, which keeps the recursion shallow on sorted input.
func (d *divider) busiestCurve(claims span) (curve int32) {
	const shuffle = 0x9E3779B1 // 2³² over the golden ratio
	var best uint64
	for _, n := range d.formula[claims.from:claims.to] {
		if n.op == negativeSide || n.op == positiveSide {
			known := &d.known[n.arg]
			known.uses++
			if score := uint64(known.uses)<<32 | uint64(uint32(n.arg+1)*shuffle); score > best {
				best, curve = score, n.arg
			}
		}
	}
	return curve
}
