package formula

import (
	"math"
	"strings"
)

var constants = map[string]float64{
	"pi": math.Pi, "Pi": math.Pi, "PI": math.Pi, "π": math.Pi, "tau": 2 * math.Pi, "τ": 2 * math.Pi,
	"e": math.E, "phi": math.Phi, "φ": math.Phi, "ϕ": math.Phi,
}

// function is a built-in function that takes from least to most arguments.
type function struct {
	least, most int
	build       func(g *graph, args []ref) ref
}

const anyNumber = math.MaxInt

func isFunction(name string) bool { return functions[strings.ToLower(name)].build != nil }

func plain(o op) function {
	return function{o.arity(), o.arity(), func(g *graph, args []ref) ref { return g.do(o, args...) }}
}

func ofOne(build func(g *graph, a ref) ref) function {
	return function{1, 1, func(g *graph, args []ref) ref { return build(g, args[0]) }}
}

func ofTwo(build func(g *graph, a, b ref) ref) function {
	return function{2, 2, func(g *graph, args []ref) ref { return build(g, args[0], args[1]) }}
}

func oneOver(f function) function {
	return ofOne(func(g *graph, a ref) ref { return g.reciprocal(f.build(g, []ref{a})) })
}

func folded(o op) function {
	return function{2, anyNumber, func(g *graph, args []ref) ref {
		result := args[0]
		for _, arg := range args[1:] {
			result = g.do(o, result, arg)
		}
		return result
	}}
}

func logarithm(base float64) function {
	return ofOne(func(g *graph, a ref) ref { return g.do(opDiv, g.do(opLog, a), g.number(math.Log(base))) })
}

var (
	cosh       = ofOne(func(g *graph, a ref) ref { return g.do(opCosh, g.do(opAbs, a)) })
	arctangent = function{1, 2, func(g *graph, args []ref) ref { return g.do([]op{opAtan, opAtan2}[len(args)-1], args...) }}
	hypot      = function{1, anyNumber, (*graph).length}
	mix        = function{3, 3, (*graph).mix}
)

var functions = map[string]function{
	"sin": plain(opSin), "cos": plain(opCos), "tan": plain(opTan), "tg": plain(opTan),
	"sec": oneOver(plain(opCos)), "csc": oneOver(plain(opSin)), "cot": oneOver(plain(opTan)), "ctg": oneOver(plain(opTan)),
	"asin": plain(opAsin), "acos": plain(opAcos), "atan": arctangent, "atan2": plain(opAtan2),
	"arcsin": plain(opAsin), "arccos": plain(opAcos), "arctan": arctangent, "arctg": arctangent, "arctan2": plain(opAtan2),
	"sinh": plain(opSinh), "cosh": cosh, "tanh": plain(opTanh),
	"sech": oneOver(cosh), "csch": oneOver(plain(opSinh)), "coth": oneOver(plain(opTanh)),
	"asinh": plain(opAsinh), "acosh": plain(opAcosh), "atanh": plain(opAtanh),
	"arcsinh": plain(opAsinh), "arccosh": plain(opAcosh), "arctanh": plain(opAtanh),
	"exp": plain(opExp), "ln": plain(opLog), "log": plain(opLog),
	"log2": logarithm(2), "log10": logarithm(10), "lg": logarithm(10),
	"sqrt": plain(opSqrt), "cbrt": plain(opCbrt), "pow": ofTwo((*graph).pow), "hypot": hypot, "length": hypot,
	"erf": plain(opErf), "sinc": ofOne((*graph).sinc),
	"abs": plain(opAbs), "sign": ofOne((*graph).sign), "sgn": ofOne((*graph).sign),
	"floor": plain(opFloor), "ceil": ofOne((*graph).ceil), "round": ofOne((*graph).round), "trunc": ofOne((*graph).trunc),
	"fract": ofOne(func(g *graph, a ref) ref { return g.mod(a, g.number(1)) }), "mod": ofTwo((*graph).mod),
	"min": folded(opMin), "max": folded(opMax), "mix": mix, "lerp": mix,
	"clamp": {3, 3, func(g *graph, args []ref) ref { return g.clamp(args[0], args[1], args[2]) }},
	"smin":  {3, 3, func(g *graph, args []ref) ref { return g.blend(opMin, opSub, args) }},
	"smax":  {3, 3, func(g *graph, args []ref) ref { return g.blend(opMax, opAdd, args) }},
	"if":    {2, 3, (*graph).when},
}

func (g *graph) ceil(a ref) ref { return g.do(opNeg, g.do(opFloor, g.do(opNeg, a))) }

func (g *graph) trunc(a ref) ref { return g.do(opMul, g.sign(a), g.do(opFloor, g.do(opAbs, a))) }

func (g *graph) round(a ref) ref {
	return g.do(opMul, g.sign(a), g.do(opFloor, g.do(opAdd, g.do(opAbs, a), g.number(0.5))))
}

// mod has the sign of b, so that it repeats a shape evenly on both sides of zero.
func (g *graph) mod(a, b ref) ref {
	return g.do(opSub, a, g.do(opMul, b, g.do(opFloor, g.do(opDiv, a, b))))
}

func (g *graph) sinc(a ref) ref {
	isZero := g.do(opAtMost, g.do(opAbs, a), g.number(0))
	return g.do(opSelect, isZero, g.number(1), g.do(opDiv, g.do(opSin, a), a))
}

func (g *graph) length(args []ref) ref {
	sum := g.number(0)
	for _, arg := range args {
		sum = g.do(opAdd, sum, g.do(opSquare, arg))
	}
	return g.do(opSqrt, sum)
}

func (g *graph) mix(args []ref) ref {
	return g.do(opAdd, args[0], g.do(opMul, args[2], g.do(opSub, args[1], args[0])))
}

// blend rounds the kink of a minimum or maximum where its operands are within a width of each other.
func (g *graph) blend(extreme, shift op, args []ref) ref {
	a, b, width := args[0], args[1], args[2]
	if g.is(width, 0) {
		return g.do(extreme, a, b)
	}
	overlap := g.do(opMax, g.do(opSub, width, g.do(opAbs, g.do(opSub, a, b))), g.number(0))
	return g.do(shift, g.do(extreme, a, b), g.do(opDiv, g.do(opSquare, overlap), g.do(opMul, g.number(4), width)))
}

// when is if(c, a, b): a where c is not zero. With no b it is undefined elsewhere.
func (g *graph) when(args []ref) ref {
	condition, otherwise := args[0], g.number(math.NaN())
	if o := g.nodes[condition].op; o != opLess && o != opAtMost {
		condition = g.do(opAbs, condition)
	}
	if len(args) == 3 {
		otherwise = args[2]
	}
	return g.do(opSelect, condition, args[1], otherwise)
}

func (g *graph) sign(a ref) ref {
	zero := g.number(0)
	return g.do(opSub, g.do(opLess, zero, a), g.do(opLess, a, zero))
}

func (g *graph) clamp(a, lo, hi ref) ref { return g.do(opMin, g.do(opMax, a, lo), hi) }
