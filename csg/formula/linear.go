package formula

import (
	"cmp"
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
