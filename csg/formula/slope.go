package formula

import "math"

// withSlopes returns a tape whose results are t's value and its derivatives by
// x, y and z. They share their subexpressions.
func (t *tape) withSlopes() *tape {
	g, results := t.graph(), []ref{t.results[0]}
	slopes := make([]ref, len(t.nodes))
	for axis := range 3 {
		for i, n := range t.nodes {
			if !n.uses(axis) {
				slopes[i] = g.number(0)
			} else {
				slopes[i] = g.slope(ref(i), slopes[n.args[0]], slopes[n.args[1]], slopes[n.args[2]])
			}
		}
		results = append(results, slopes[t.results[0]])
	}
	return newTape(g.nodes, results...)
}

// chain multiplies a factor by a derivative, and drops it if that is zero.
func (g *graph) chain(factor, slope ref) ref {
	if g.is(slope, 0) {
		return slope
	}
	return g.do(opMul, factor, slope)
}

// slope returns the derivative of node r, given those of its operands.
func (g *graph) slope(r, da, db, dc ref) ref {
	n := g.nodes[r]
	a, b := n.args[0], n.args[1]
	switch n.op {
	case opX, opY, opZ:
		return g.number(1)
	case opFloor, opLess, opAtMost:
		return g.number(0)
	case opNeg:
		return g.do(opNeg, da)
	case opAbs:
		return g.do(opSelect, g.do(opLess, a, g.number(0)), g.do(opNeg, da), da)
	case opAdd, opSub:
		return g.do(n.op, da, db)
	case opMul:
		return g.do(opAdd, g.chain(b, da), g.chain(a, db))
	case opDiv:
		return g.chain(g.reciprocal(b), g.do(opSub, da, g.chain(r, db)))
	case opPow:
		byBase := g.do(opMul, b, g.do(opPow, a, g.do(opSub, b, g.number(1))))
		return g.do(opAdd, g.chain(byBase, da), g.chain(g.do(opMul, r, g.do(opLog, a)), db))
	case opAtan2:
		radius2 := g.do(opAdd, g.do(opSquare, a), g.do(opSquare, b))
		return g.chain(g.reciprocal(radius2), g.do(opSub, g.chain(b, da), g.chain(a, db)))
	case opMin, opEither:
		return g.do(opSelect, g.do(opAtMost, a, r), da, db)
	case opMax:
		return g.do(opSelect, g.do(opAtMost, r, a), da, db)
	case opSelect:
		return g.do(opSelect, a, db, dc)
	}
	return g.chain(g.derivative(n.op, a, r), da)
}

func (g *graph) reciprocal(a ref) ref { return g.do(opDiv, g.number(1), a) }

// derivative returns f′(a) for a function of one operand, where value is f(a).
func (g *graph) derivative(f op, a, value ref) ref {
	one, square := g.number(1), g.do(opSquare, a)
	switch f {
	case opSquare:
		return g.do(opAdd, a, a)
	case opSin:
		return g.do(opCos, a)
	case opCos:
		return g.do(opNeg, g.do(opSin, a))
	case opTan:
		return g.do(opAdd, one, g.do(opSquare, value))
	case opSqrt:
		return g.do(opDiv, g.number(0.5), value)
	case opCbrt:
		return g.do(opDiv, g.number(1.0/3), g.do(opSquare, value))
	case opExp:
		return value
	case opLog:
		return g.reciprocal(a)
	case opAsin:
		return g.reciprocal(g.do(opSqrt, g.do(opSub, one, square)))
	case opAcos:
		return g.do(opNeg, g.derivative(opAsin, a, value))
	case opAtan:
		return g.reciprocal(g.do(opAdd, one, square))
	case opSinh:
		return g.do(opCosh, g.do(opAbs, a))
	case opCosh:
		return g.do(opSinh, a)
	case opTanh:
		return g.do(opSub, one, g.do(opSquare, value))
	case opAsinh:
		return g.reciprocal(g.do(opSqrt, g.do(opAdd, square, one)))
	case opAcosh:
		return g.reciprocal(g.do(opSqrt, g.do(opSub, square, one)))
	case opAtanh:
		return g.reciprocal(g.do(opSub, one, square))
	case opErf:
		return g.do(opMul, g.number(2/math.SqrtPi), g.do(opExp, g.do(opNeg, square)))
	}
	panic("a function has no rule for its derivative")
}
