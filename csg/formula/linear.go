package formula

import (
	"cmp"
	"math"
	"slices"
)

// linear is a constant plus multiples of nodes.
type linear struct {
	terms    []multiple
	constant float64
}

type multiple struct {
	node   ref
	factor float64
}

func (l linear) negated() linear {
	opposite := linear{slices.Clone(l.terms), -l.constant}
	for i := range opposite.terms {
		opposite.terms[i].factor *= -1
	}
	return opposite
}

// build returns the node that has a sum's value.
func (g *graph) build(sum linear) ref {
	total := g.number(0)
	for _, m := range sum.terms {
		if m.factor < 0 {
			total = g.do(opSub, total, g.do(opMul, g.number(-m.factor), m.node))
		} else {
			total = g.do(opAdd, total, g.do(opMul, g.number(m.factor), m.node))
		}
	}
	return g.do(opAdd, total, g.number(sum.constant))
}

// flatten writes a sum with each node once and in order, none of them a sum or a multiple itself.
func (s *splitter) flatten(sum linear) linear {
	flat := linear{constant: sum.constant}
	for pending := slices.Clone(sum.terms); len(pending) > 0 && !s.isExhausted(); s.steps++ {
		m := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if value, ok := s.constant(m.node); ok {
			flat.constant += m.factor * value
		} else if parts := s.parts(m.node); parts == nil {
			flat.terms = append(flat.terms, m)
		} else {
			for _, part := range parts {
				pending = append(pending, multiple{part.node, m.factor * part.factor})
			}
		}
	}
	slices.SortStableFunc(flat.terms, func(a, b multiple) int { return cmp.Compare(a.node, b.node) })
	var merged []multiple
	for _, m := range flat.terms {
		if last := len(merged) - 1; last >= 0 && merged[last].node == m.node {
			merged[last].factor += m.factor
		} else {
			merged = append(merged, m)
		}
	}
	// No term goes that limits the domain: 0·√x is not 0.
	flat.terms = slices.DeleteFunc(merged, func(m multiple) bool { return m.factor == 0 && !s.traits[m.node].hasEdge })
	return flat
}

// parts returns the multiples that add up to a node, or nil if it is no sum and no multiple.
func (g *graph) parts(r ref) []multiple {
	n := g.nodes[r]
	a, b := n.args[0], n.args[1]
	first, firstIsConstant := g.constant(a)
	second, secondIsConstant := g.constant(b)
	switch {
	case n.op == opNeg:
		return []multiple{{a, -1}}
	case n.op == opAdd:
		return []multiple{{a, 1}, {b, 1}}
	case n.op == opSub:
		return []multiple{{a, 1}, {b, -1}}
	case n.op == opMul && firstIsConstant && isFinite(first):
		return []multiple{{b, first}}
	case n.op == opMul && secondIsConstant && isFinite(second):
		return []multiple{{a, second}}
	case n.op == opDiv && secondIsConstant && isFinite(1/second):
		return []multiple{{a, 1 / second}}
	}
	return nil
}

// trait is what a node's form says of its function.
type trait struct {
	// hasEdge means that it may have no value in some room, and not only at poles.
	hasEdge bool
	// pieces counts the functions without kinks and jumps that sums and choices
	// make it of. It is infinite if it is made in another way.
	pieces float64
}

// isSmooth means that the function is analytic almost everywhere, and so has no plateau.
func (t trait) isSmooth() bool { return !t.hasEdge && t.pieces == 1 }

func (g *graph) traits() []trait {
	traits := make([]trait, len(g.nodes))
	for i, n := range g.nodes {
		t := trait{hasEdge: g.limitsDomain(n), pieces: 1}
		for _, arg := range n.args[:n.op.arity()] {
			t.hasEdge, t.pieces = t.hasEdge || traits[arg].hasEdge, t.pieces*traits[arg].pieces
		}
		a, b, c := traits[n.args[0]].pieces, traits[n.args[1]].pieces, traits[n.args[2]].pieces
		switch {
		case n.op == opAbs:
			t.pieces = 2 * a
		case n.op == opMin || n.op == opMax || n.op == opEither:
			t.pieces = a + b
		case n.op == opSelect && g.isSimpleTest(n.args[0], traits):
			t.pieces = b + c
		case n.op == opFloor || n.op >= opLess || g.isConstantInDisguise(n) || t.pieces > 1 && g.parts(ref(i)) == nil:
			t.pieces = math.Inf(1)
		}
		traits[i] = t
	}
	return traits
}

// isConstantInDisguise accepts 0·a, 0/a, a − a and a/a, which a parameter's value can bring about.
func (g *graph) isConstantInDisguise(n node) bool {
	a, b := n.args[0], n.args[1]
	return (n.op == opMul || n.op == opDiv) && (g.is(a, 0) || g.is(b, 0)) || (n.op == opSub || n.op == opDiv) && a == b
}

// isSimpleTest accepts a comparison of two different smooth functions, in which ties have no room.
func (g *graph) isSimpleTest(r ref, traits []trait) bool {
	n := g.nodes[r]
	return (n.op == opLess || n.op == opAtMost) && n.args[0] != n.args[1] && traits[n.args[0]].isSmooth() && traits[n.args[1]].isSmooth()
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
