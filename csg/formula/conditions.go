package formula

import "math"

// A condition has a truth value, for use as a number, and a margin, which is drawn.

func (c *compiler) compare(relation string, a, b ref) term {
	switch relation {
	case "<":
		return term{Inequality, c.do(opLess, a, b), c.do(opSub, a, b)}
	case "≤":
		return term{Inequality, c.do(opAtMost, a, b), c.do(opSub, a, b)}
	case ">":
		return c.compare("<", b, a)
	case "≥":
		return c.compare("≤", b, a)
	case "≠":
		return c.not(c.compare("=", a, b))
	}
	return term{Equation, c.do(opMin, c.do(opAtMost, a, b), c.do(opAtMost, b, a)), c.do(opSub, a, b)}
}

func (c *compiler) not(t term) term {
	if t.kind == Equation {
		t.margin = c.do(opAbs, t.margin)
	}
	return term{Inequality, c.do(opSub, c.number(1), t.value), c.do(opNeg, t.margin)}
}

// and intersects two solids, or keeps the part of a surface that is in a solid.
func (c *compiler) and(a, b term) term {
	both := c.do(opMin, a.value, b.value)
	switch {
	case a.kind == Inequality && b.kind == Inequality:
		return term{Inequality, both, c.do(opMax, a.margin, b.margin)}
	case a.kind == Equation && b.kind == Equation: // a curve, where this only touches zero
		return term{Equation, both, c.length([]ref{a.margin, b.margin})}
	case a.kind == Inequality:
		a, b = b, a
	}
	return term{Equation, both, c.do(opSelect, b.value, a.margin, c.number(math.NaN()))}
}

// or unites two solids or two surfaces.
func (c *compiler) or(a, b term) term {
	either := c.do(opMax, a.value, b.value)
	if a.kind == Equation && b.kind == Equation {
		return term{Equation, either, c.do(opMul, a.margin, b.margin)}
	}
	for _, t := range []*term{&a, &b} {
		if t.kind == Equation { // a surface adds no room to a solid
			t.margin = c.do(opAbs, t.margin)
		}
	}
	return term{Inequality, either, c.do(opEither, a.margin, b.margin)}
}
