package formula

import (
	"math"
	"slices"

	"kontur/csg"
)

// Region returns where the formula is below a level, in terms of the simplest
// surfaces that bound it. Magnitudes, minima, maxima, conditions, squares, products
// and quotients are taken apart, so |√(x²+y²+z²) − 5| < 0.01 lies between two exact
// spheres. Walls and edges are then between surfaces, where no grid can lose them.
//
// A quadric stays one surface, and so does a formula that would give too many.
func (f *Formula) Region(level float64) csg.Region {
	s := newSplitter(f)
	whole := linear{[]multiple{{f.value.results[0], 1}}, -level}
	if _, isQuadric := f.Quadric(); !isQuadric {
		if region := s.below(whole); !s.isExhausted() {
			return region
		}
	}
	return csg.Below(&csg.Surface{Shape: s.formulaOf(s.build(whole)).Shape()})
}

const (
	// maxSplitSteps bounds the work of splitting, and with it the region's length.
	maxSplitSteps = 1 << 16
	// maxSplitNodes bounds the count of surfaces times the length of the formula,
	// from which each of them is copied.
	maxSplitNodes = 1 << 26
	// maxSampled bounds the surfaces that are not quadrics, for each fills a grid.
	maxSampled = 64
	// maxSumPieces bounds what one sum is split into, which doubles with each kink.
	maxSumPieces = 16
)

// splitter writes inequalities over one formula's nodes as regions. Each of its
// rules keeps the points at which the formula has no value outside.
type splitter struct {
	*graph
	whole    *Formula
	traits   []trait // of the formula's own nodes
	surfaces map[ref]*csg.Surface

	steps, sampled int
}

func newSplitter(f *Formula) *splitter {
	g := f.value.graph()
	return &splitter{graph: g, whole: f, traits: g.traits(), surfaces: map[ref]*csg.Surface{}}
}

func (s *splitter) isExhausted() bool {
	return s.steps > maxSplitSteps || s.sampled > maxSampled || len(s.surfaces)*len(s.traits) > maxSplitNodes
}

func (s *splitter) formulaOf(r ref) *Formula {
	return newFormula(newTape(s.nodes, r), Inequality, s.whole.parameters)
}

// below returns where a sum is negative.
func (s *splitter) below(sum linear) csg.Region {
	switch sum = s.flatten(sum); {
	case s.isExhausted(), math.IsNaN(sum.constant), len(sum.terms) == 0 && sum.constant >= 0:
		return csg.Nothing()
	case len(sum.terms) == 0:
		return csg.Region{}
	}
	for _, rule := range [...]func(linear) (csg.Region, bool){s.splitKink, s.splitProduct, s.invert} {
		if region, ok := rule(sum); ok {
			return region
		}
	}
	return s.side(sum)
}

// side returns a sum as one side of a surface. Its opposite shares that surface,
// unless there may be room in which it is neither negative nor positive.
func (s *splitter) side(sum linear) csg.Region {
	if sum.terms[0].factor < 0 && !slices.ContainsFunc(sum.terms, func(m multiple) bool { return !s.traits[m.node].isSmooth() }) {
		return s.side(sum.negated()).Complement()
	}
	r := s.build(sum)
	if s.surfaces[r] == nil {
		s.surfaces[r] = &csg.Surface{Shape: s.formulaOf(r).Shape()}
		if _, isSampled := s.surfaces[r].Shape.(*csg.Implicit); isSampled {
			s.sampled++
		}
	}
	return csg.Below(s.surfaces[r])
}

// splitKink takes a choice out of a sum: max(a,b) + c < 0 where both a + c and
// b + c are. Among other terms it does so only if all the pieces will be smooth,
// for pieces with kinks of their own could coincide in part.
func (s *splitter) splitKink(sum linear) (_ csg.Region, ok bool) {
	pieces := 1.0
	for _, m := range sum.terms {
		pieces *= s.traits[m.node].pieces
	}
	at := slices.IndexFunc(sum.terms, func(m multiple) bool { return s.isKink(m.node) })
	if at < 0 || len(sum.terms) > 1 && pieces > maxSumPieces {
		return csg.Region{}, false
	}
	kink := sum.terms[at]
	n := s.nodes[kink.node]
	branch := func(operand int, sign float64) csg.Region {
		terms := slices.Clone(sum.terms)
		terms[at] = multiple{n.args[operand], sign * kink.factor}
		return s.below(linear{terms, sum.constant})
	}
	isUnion, join := (n.op == opAbs || n.op == opMax) != (kink.factor > 0), csg.And
	if isUnion {
		join = csg.Or
	}
	switch {
	case n.op == opAbs:
		return join(branch(0, 1), branch(0, -1)), true
	case n.op == opSelect:
		test := s.nodes[n.args[0]]
		holds := s.below(linear{terms: []multiple{{test.args[0], 1}, {test.args[1], -1}}})
		return csg.Or(csg.And(holds, branch(1, 1)), csg.And(holds.Complement(), branch(2, 1))), true
	case s.traits[kink.node].hasEdge && (isUnion != (n.op == opEither) || kink.factor == 0):
		// A union would hold points at which a minimum has no value, and an
		// intersection would lack some at which "or" has one.
		return csg.Region{}, false
	}
	return join(branch(0, 1), branch(1, 1)), true
}

// isKink accepts a node that is everywhere one of two others, or its negation.
func (s *splitter) isKink(r ref) bool {
	switch n := s.nodes[r]; n.op {
	case opAbs, opMin, opMax, opEither:
		return true
	case opSelect:
		return s.isSimpleTest(n.args[0], s.traits)
	}
	return false
}

// splitProduct takes a product, a quotient and a difference of squares apart.
func (s *splitter) splitProduct(sum linear) (_ csg.Region, ok bool) {
	first, last := sum.terms[0], sum.terms[len(sum.terms)-1]
	n, other := s.nodes[first.node], s.nodes[last.node]
	switch isAlone := len(sum.terms) == 1; {
	case isAlone && n.op == opMul && sum.constant == 0:
		return s.belowProduct(s.appendFactors([]linear{{constant: first.factor}}, first.node)), true
	case isAlone && n.op == opDiv: // k·a/b + c has the sign of (k·a + c·b)·b
		numerator := linear{terms: []multiple{{n.args[0], first.factor}, {n.args[1], sum.constant}}}
		return s.belowProduct(s.appendFactors([]linear{numerator}, n.args[1])), true
	case len(sum.terms) == 2 && n.op == opSquare && other.op == opSquare && sum.constant == 0 && first.factor*last.factor < 0:
		a, b := multiple{n.args[0], math.Sqrt(math.Abs(first.factor))}, multiple{other.args[0], math.Sqrt(math.Abs(last.factor))}
		return s.belowProduct([]linear{
			{constant: first.factor}, {terms: []multiple{a, b}}, {terms: []multiple{a, {b.node, -b.factor}}},
		}), true
	}
	return csg.Region{}, false
}

// appendFactors leaves out those that are positive almost everywhere.
func (s *splitter) appendFactors(factors []linear, r ref) []linear {
	s.steps++
	switch n := s.nodes[r]; {
	case s.isExhausted():
	case n.op == opMul:
		return s.appendFactors(s.appendFactors(factors, n.args[0]), n.args[1])
	case n.op == opConst || !s.traits[r].isSmooth() || !s.neverNegative(r, signSearchDepth):
		return append(factors, linear{terms: []multiple{{r, 1}}})
	}
	return factors
}

// belowProduct halves the factors, so that the region grows only as the square of their number.
func (s *splitter) belowProduct(factors []linear) csg.Region {
	if len(factors) == 1 || s.isExhausted() {
		return s.below(factors[0])
	}
	above := func(factors []linear) csg.Region {
		return s.belowProduct(append([]linear{factors[0].negated()}, factors[1:]...))
	}
	left, right := factors[:len(factors)/2], factors[len(factors)/2:]
	return csg.Or(csg.And(s.belowProduct(left), above(right)), csg.And(above(left), s.belowProduct(right)))
}

// inverses undoes the functions that only rise. Each is NaN or infinite for a value that its function never has.
var inverses = [opCount]func(float64) float64{
	opSqrt: func(y float64) float64 { return choose(y > 0, y*y, math.NaN()) },
	opCbrt: func(y float64) float64 { return y * y * y },
	opAtan: func(y float64) float64 { return choose(math.Abs(y) < math.Pi/2, math.Tan(y), math.NaN()) },
	opExp:  math.Log, opLog: math.Exp, opSinh: math.Asinh, opAsinh: math.Sinh, opTanh: math.Atanh, opErf: math.Erfinv,
}

// invert turns a bound on a function's value into bounds on its operand.
func (s *splitter) invert(sum linear) (_ csg.Region, ok bool) {
	m := sum.terms[0]
	n, bound, sign := s.nodes[m.node], -sum.constant/m.factor, math.Copysign(1, m.factor)
	if len(sum.terms) > 1 || !isFinite(bound) {
		return csg.Region{}, false
	}
	beyond := func(direction, bound float64) csg.Region {
		return s.below(linear{[]multiple{{n.args[0], sign * direction}}, -sign * bound})
	}
	switch hasEdge := s.traits[m.node].hasEdge; {
	case n.op == opSquare && sign > 0 && bound <= 0:
		return csg.Nothing(), true
	case n.op == opSquare && sign > 0:
		return csg.And(beyond(1, math.Sqrt(bound)), beyond(-1, math.Sqrt(bound))), true
	case n.op == opSquare && bound >= 0:
		return csg.Or(beyond(1, math.Sqrt(bound)), beyond(-1, math.Sqrt(bound))), true
	case n.op == opSquare && !hasEdge:
		return csg.Region{}, true
	case inverses[n.op] != nil && !hasEdge && isFinite(inverses[n.op](bound)):
		return beyond(1, inverses[n.op](bound)), true
	}
	return csg.Region{}, false
}
