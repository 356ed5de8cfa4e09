package formula

import (
	"math"

	"kontur/csg/geom"
)

// op is an operation of the tape. Everything in the language is built from these.
// They are listed by the number of their operands.
type op uint8

const (
	opConst op = iota
	opX
	opY
	opZ

	opNeg
	opAbs
	opSquare
	opSin
	opCos
	opTan

	opSqrt
	opCbrt
	opExp
	opLog
	opAsin
	opAcos
	opAtan
	opSinh
	opCosh
	opTanh
	opAsinh
	opAcosh
	opAtanh
	opErf
	opFloor

	opAdd
	opSub
	opMul
	opDiv
	opPow
	opAtan2
	opMin
	opMax
	opEither // the lesser of the operands that are defined
	opLess   // a comparison is 1 or 0, and 0 if an operand is undefined
	opAtMost

	opSelect // the second operand where the first is positive, and otherwise the third
	opCount
)

func (o op) arity() int {
	switch {
	case o < opNeg:
		return 0
	case o < opAdd:
		return 1
	case o < opSelect:
		return 2
	}
	return 3
}

// isChoice accepts an operation whose value is that of one of its operands.
func (o op) isChoice() bool { return o == opMin || o == opMax || o == opEither || o == opSelect }

// mayJump accepts an operation that need not be continuous within its domain.
func (o op) mayJump() bool { return o == opFloor || o == opLess || o == opAtMost || o == opSelect }

// toleratesNaN accepts an operation that can have a value where an operand has none.
func (o op) toleratesNaN() bool {
	return o == opEither || o == opLess || o == opAtMost || o == opSelect
}

// curve is a function that only rises or only falls over its domain.
type curve struct {
	at     func(float64) float64
	domain geom.Interval
}

var (
	everywhere  = geom.AllNumbers()
	notNegative = geom.Interval{Hi: math.Inf(1)}
	withinOne   = geom.Interval{Lo: -1, Hi: 1}
)

var curves = [opCount]curve{
	opSqrt:  {math.Sqrt, notNegative},
	opCbrt:  {math.Cbrt, everywhere},
	opExp:   {math.Exp, everywhere},
	opLog:   {math.Log, notNegative},
	opAsin:  {math.Asin, withinOne},
	opAcos:  {math.Acos, withinOne},
	opAtan:  {math.Atan, everywhere},
	opSinh:  {math.Sinh, everywhere},
	opCosh:  {math.Cosh, everywhere}, // it is only ever given a magnitude
	opTanh:  {math.Tanh, everywhere},
	opAsinh: {math.Asinh, everywhere},
	opAcosh: {math.Acosh, geom.Interval{Lo: 1, Hi: math.Inf(1)}},
	opAtanh: {math.Atanh, withinOne},
	opErf:   {math.Erf, everywhere},
	opFloor: {math.Floor, everywhere},
}

// apply defines what each operation with operands means.
func (o op) apply(a, b, c float64) float64 {
	switch o {
	case opNeg:
		return -a
	case opAbs:
		return math.Abs(a)
	case opSquare:
		return a * a
	case opSin:
		return math.Sin(a)
	case opCos:
		return math.Cos(a)
	case opTan:
		return math.Tan(a)
	case opSqrt:
		return math.Sqrt(a)
	case opAdd:
		return a + b
	case opSub:
		return a - b
	case opMul:
		return a * b
	case opDiv:
		return a / b
	case opPow:
		return power(a, b)
	case opAtan2:
		return math.Atan2(a+0, b+0) // adding zero turns −0 into 0
	case opMin:
		return min(a, b)
	case opMax:
		return max(a, b)
	case opEither:
		return choose(a < b || math.IsNaN(b), a, b)
	case opLess:
		return choose(a < b, 1, 0)
	case opAtMost:
		return choose(a <= b, 1, 0)
	case opSelect:
		return choose(a > 0, b, c)
	}
	return curves[o].at(a)
}

func choose(condition bool, yes, no float64) float64 {
	if condition {
		return yes
	}
	return no
}

// power is math.Pow, except that it is undefined wherever an operand is.
func power(base, exponent float64) float64 {
	if math.IsNaN(base) || math.IsNaN(exponent) {
		return math.NaN()
	}
	return math.Pow(base+0, exponent)
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
