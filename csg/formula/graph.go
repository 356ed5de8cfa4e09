package formula

import "math"

// ref is the position of a node in its graph or tape.
type ref int32

// node is one operation on earlier nodes.
type node struct {
	op op
	// axes has bit 0, 1 or 2 set if the value depends on x, y or z.
	axes uint8
	args [3]ref
	// bits holds a constant, in a form that makes NaN equal to itself.
	bits uint64
}

func (n *node) constant() float64 { return math.Float64frombits(n.bits) }

func (n *node) uses(axis int) bool { return n.axes>>axis&1 == 1 }

// graph builds expressions. It folds constants and shares equal subexpressions.
type graph struct {
	nodes []node
	known map[node]ref
}

func newGraph() *graph { return &graph{known: map[node]ref{}} }

func (g *graph) intern(n node) ref {
	r, found := g.known[n]
	if !found {
		r = ref(len(g.nodes))
		g.nodes, g.known[n] = append(g.nodes, n), r
	}
	return r
}

func (g *graph) number(x float64) ref { return g.intern(node{op: opConst, bits: math.Float64bits(x)}) }

func (g *graph) coordinate(axis int) ref { return g.intern(node{op: opX + op(axis), axes: 1 << axis}) }

// constant returns the value of a node that does not depend on position.
func (g *graph) constant(r ref) (float64, bool) {
	return g.nodes[r].constant(), g.nodes[r].op == opConst
}

func (g *graph) is(r ref, x float64) bool {
	value, ok := g.constant(r)
	return ok && value == x
}

func (g *graph) do(o op, args ...ref) ref {
	n := node{op: o}
	copy(n.args[:], args)
	return g.add(n)
}

func (g *graph) add(n node) ref {
	if n.op.arity() == 0 {
		return g.intern(n)
	}
	var operands [3]float64
	n.axes = 0
	for k, arg := range n.args[:n.op.arity()] {
		n.axes |= g.nodes[arg].axes
		operands[k] = g.nodes[arg].constant()
	}
	if n.axes == 0 {
		return g.number(n.op.apply(operands[0], operands[1], operands[2]))
	}
	if simpler, ok := g.simplify(n); ok {
		return simpler
	}
	if (n.op == opAdd || n.op == opMul) && n.args[0] > n.args[1] {
		n.args[0], n.args[1] = n.args[1], n.args[0]
	}
	return g.intern(n)
}

// simplify applies only rules that keep the domain: 0·√x is not 0.
func (g *graph) simplify(n node) (ref, bool) {
	a, b, c := n.args[0], n.args[1], n.args[2]
	switch {
	case n.op == opAdd && g.is(a, 0), n.op == opMul && g.is(a, 1), n.op == opSelect && b == c:
		return b, true
	case (n.op == opAdd || n.op == opSub) && g.is(b, 0), (n.op == opMul || n.op == opDiv) && g.is(b, 1):
		return a, true
	case n.op == opSub && g.is(a, 0):
		return g.do(opNeg, b), true
	case n.op == opMul && a == b:
		return g.do(opSquare, a), true
	case n.op == opSqrt && g.nodes[a].op == opSquare:
		return g.do(opAbs, g.nodes[a].args[0]), true
	case n.op == opNeg && g.nodes[a].op == opNeg:
		return g.nodes[a].args[0], true
	case n.op == opSelect && g.nodes[a].op == opConst:
		if g.nodes[a].constant() > 0 {
			return b, true
		}
		return c, true
	}
	return 0, false
}
