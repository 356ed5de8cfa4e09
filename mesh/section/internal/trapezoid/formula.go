package trapezoid

import (
	"context"

	"kontur/csg"
	"kontur/mesh/section/internal/arc"
)

// node is one word of a formula in prefix order.
type node struct {
	op op
	// arg is the curve of a side, the number of nodes below an all or an any, and
	// the number of a claim.
	arg int32
}

type op uint8

const (
	negativeSide op = iota
	positiveSide
	allOf
	anyOf
	claim // heads the formula of one region
)

// truth is what is known of a formula over a trapezoid.
type truth uint8

const (
	undecided truth = iota
	never
	always
)

func truthOf(holds bool) truth {
	if holds {
		return always
	}
	return never
}

// decisive returns the value of a term that settles an all or an any.
func (o op) decisive() truth { return truthOf(o == anyOf) }

func (n node) isSide() bool { return n.op == negativeSide || n.op == positiveSide }

// size returns the number of nodes in the formula that n heads.
func (n node) size() int {
	if n.op == allOf || n.op == anyOf {
		return 1 + int(n.arg)
	}
	return 1
}

// formula is a growing list of nodes. A term that is decided adds none.
type formula []node

// open begins an all or an any, and returns its place.
func (f *formula) open(o op) int {
	*f = append(*f, node{op: o})
	return len(*f) - 1
}

// close ends what open began, once no term has been decisive.
func (f *formula) close(head int) truth {
	nodes := *f
	below := len(nodes) - head - 1
	switch {
	case below == 0:
		*f = nodes[:head]
		return truthOf(nodes[head].op == allOf)
	case nodes[head+1].size() == below:
		*f = append(nodes[:head], nodes[head+1:]...)
	default:
		nodes[head].arg = int32(below)
	}
	return undecided
}

// settle ends what open began, at a decisive term.
func (f *formula) settle(head int) truth {
	result := (*f)[head].op.decisive()
	*f = (*f)[:head]
	return result
}

// compiler writes regions as formulas over the curves in a view.
type compiler struct {
	view     *arc.View
	curves   []arc.Curve
	surfaces map[*csg.Surface]compiled
	formula  formula
	doubts   []Doubt
}

// Doubt is a surface whose curve may be wrong in details of up to a size.
type Doubt struct {
	Surface *csg.Surface
	Size    float64
}

// compiled is a surface's negative side: any or all of count curves.
type compiled struct {
	first, count int32
	all          bool
}

func (c *compiler) region(ctx context.Context, r *csg.Region) truth {
	if r.Surface != nil {
		return c.side(c.surface(ctx, r.Surface), r.Op == csg.Negative)
	}
	o := allOf
	if r.Op == csg.Union {
		o = anyOf
	}
	head := c.formula.open(o)
	// Quadrics go first: they are cheap, and may spare the tracing of other shapes.
	for _, cheap := range [2]bool{true, false} {
		for i := range r.Terms {
			if isQuadric(&r.Terms[i]) == cheap && c.region(ctx, &r.Terms[i]) == o.decisive() {
				return c.formula.settle(head)
			}
		}
	}
	return c.formula.close(head)
}

func isQuadric(r *csg.Region) bool {
	if r.Surface == nil {
		return false
	}
	_, ok := r.Surface.Shape.(*csg.Quadric)
	return ok
}

func (c *compiler) surface(ctx context.Context, s *csg.Surface) compiled {
	known, ok := c.surfaces[s]
	if isInVain := c.view.Tentative && len(c.doubts) > 0; !ok && !isInVain {
		inside := c.view.Inside(ctx, s.Shape)
		known = compiled{int32(len(c.curves)), int32(len(inside.Curves)), inside.All}
		c.curves, c.surfaces[s] = append(c.curves, inside.Curves...), known
		for _, curve := range inside.Curves {
			if curve.Unresolved > 0 {
				c.doubts = append(c.doubts, Doubt{s, curve.Unresolved})
			}
		}
	}
	return known
}

func (c *compiler) side(s compiled, negative bool) truth {
	o, side := anyOf, positiveSide
	if s.all == negative {
		o = allOf
	}
	if negative {
		side = negativeSide
	}
	head := c.formula.open(o)
	for i := s.first; i < s.first+s.count; i++ {
		if curve := &c.curves[i]; len(curve.Arcs) > 0 {
			c.formula = append(c.formula, node{side, i})
		} else if truthOf(curve.NegativeBelow == negative) == o.decisive() {
			return c.formula.settle(head)
		}
	}
	return c.formula.close(head)
}
