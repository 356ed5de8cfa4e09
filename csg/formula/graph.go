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

func (g *graph) sign(a ref) ref {
	zero := g.number(0)
	return g.do(opSub, g.do(opLess, zero, a), g.do(opLess, a, zero))
}

func (g *graph) clamp(a, lo, hi ref) ref { return g.do(opMin, g.do(opMax, a, lo), hi) }

const (
	// maxMultiplied is the largest whole power that is computed by multiplying.
	maxMultiplied = 64
	// maxOddRoot is the largest odd root that is taken of a negative number too.
	maxOddRoot = 9
)

// pow takes odd roots of negative numbers, so that x^(2/3) is what it is on paper.
func (g *graph) pow(base, exponent ref) ref {
	e, isConstant := g.constant(exponent)
	switch {
	case g.is(base, math.E):
		return g.do(opExp, exponent)
	case !isConstant:
		return g.do(opPow, base, exponent)
	case e == 0.5:
		return g.do(opSqrt, base)
	case e == 1.0/3:
		return g.do(opCbrt, base)
	case e == math.Trunc(e) && math.Abs(e) <= maxMultiplied:
		return g.wholePower(base, int(e))
	}
	for root := 1.0; root <= maxOddRoot; root += 2 {
		if numerator := math.Round(e * root); numerator/root == e {
			magnitude := g.do(opPow, g.do(opAbs, base), exponent)
			if math.Mod(numerator, 2) == 0 {
				return magnitude
			}
			return g.do(opMul, g.sign(base), magnitude)
		}
	}
	return g.do(opPow, base, exponent)
}

func (g *graph) wholePower(base ref, n int) ref {
	switch {
	case n < 0:
		return g.do(opDiv, g.number(1), g.wholePower(base, -n))
	case n == 0:
		return g.number(1)
	case n%2 == 0:
		return g.do(opSquare, g.wholePower(base, n/2))
	}
	return g.do(opMul, base, g.wholePower(base, n-1))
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
