package formula

import "math"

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
