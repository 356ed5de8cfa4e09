package formula

import (
	"math"

	"kontur/csg/geom"
)

// IsDefined reports whether the formula is sure to have a value all over the box.
func (f *Formula) IsDefined(box geom.Box) bool { return !f.value.over(box).partial }

// Continued returns a formula with the same values that goes on past the edge of
// this one's domain: a root, a logarithm or an inverse function keeps the value
// that it has there, and a restriction is lifted. A level surface of it can be
// found by signs alone, however closely it follows that edge, and then cut back.
// It is f itself if f has no such edge.
func (f *Formula) Continued() *Formula {
	g, changed := newGraph(), false
	moved := make([]ref, len(f.value.nodes))
	for i, n := range f.value.nodes {
		for k := range n.op.arity() {
			n.args[k] = moved[n.args[k]]
		}
		plain := g.add(n)
		moved[i] = g.continued(n, plain)
		changed = changed || moved[i] != plain
	}
	if !changed {
		return f
	}
	return newFormula(newTape(g.nodes, moved[f.value.results[0]]), f.kind, f.parameters)
}

// continued returns n with its operand held within its domain, or else plain.
func (g *graph) continued(n node, plain ref) ref {
	domain := curves[n.op].domain
	switch {
	case n.op == opSelect && math.IsNaN(g.nodes[n.args[2]].constant()):
		return n.args[1]
	case n.op == opPow && g.nodes[n.args[1]].op == opConst:
		domain = notNegative
	case curves[n.op].at == nil || domain == everywhere:
		return plain
	}
	if domain == notNegative && g.neverNegative(n.args[0], signSearchDepth) {
		return plain
	}
	n.args[0] = g.do(opMax, n.args[0], g.number(domain.Lo))
	if !math.IsInf(domain.Hi, 1) {
		n.args[0] = g.do(opMin, n.args[0], g.number(domain.Hi))
	}
	return g.add(n)
}

// limitsDomain reports whether a node may have no value in some room where its operands have one.
func (g *graph) limitsDomain(n node) bool {
	switch domain := curves[n.op].domain; {
	case n.op == opConst:
		return !isFinite(n.constant())
	case n.op == opDiv && g.is(n.args[1], 0):
		return true
	case n.op == opPow || domain == notNegative:
		return !g.neverNegative(n.args[0], signSearchDepth)
	default:
		return curves[n.op].at != nil && domain != everywhere
	}
}

// signSearchDepth bounds neverNegative, whose cost can double with each step down.
const signSearchDepth = 6

// neverNegative recognises sums of squares and the like.
func (g *graph) neverNegative(r ref, depth int) bool {
	switch n := g.nodes[r]; n.op {
	case opSquare, opAbs, opSqrt, opExp:
		return true
	case opConst:
		return n.constant() >= 0
	case opAdd, opMul, opDiv:
		return depth > 0 && g.neverNegative(n.args[0], depth-1) && g.neverNegative(n.args[1], depth-1)
	}
	return false
}
