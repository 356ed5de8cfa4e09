package formula

import (
	"math"

	"kontur/csg/geom"
)

// span is what an operation can give over a box: numbers within an interval
// and, if partial is set, NaN.
type span struct {
	geom.Interval
	partial bool
}

var undefined = span{geom.NoNumbers(), true}

func exactly(x float64) span {
	if math.IsNaN(x) {
		return undefined
	}
	return span{Interval: between(x, x)}
}

func between(lo, hi float64) geom.Interval { return geom.Interval{Lo: lo, Hi: hi} }

const (
	// roundingError is the relative error of an operation that is correctly rounded.
	roundingError = 0x1p-52
	// libraryError allows for the few last bits that package math and the vector
	// kernels may get wrong.
	libraryError = 0x1p-49
	// powerError is larger, for the logarithm inside a power magnifies its error.
	powerError = 0x1p-42
)

// outward widens an interval by a relative error. An end that is NaN, from ∞ − ∞, becomes infinite.
func outward(lo, hi, relative float64) geom.Interval {
	wide := between(lo-math.Abs(lo)*relative, hi+math.Abs(hi)*relative)
	if wide.Lo <= wide.Hi {
		return wide
	}
	if math.IsNaN(wide.Lo) {
		wide.Lo = choose(lo > 0, math.MaxFloat64, math.Inf(-1))
	}
	if math.IsNaN(wide.Hi) {
		wide.Hi = choose(hi < 0, -math.MaxFloat64, math.Inf(1))
	}
	return wide
}

func unbounded(a geom.Interval) bool { return a.Lo < -math.MaxFloat64 || a.Hi > math.MaxFloat64 }

// over is apply for spans.
func (o op) over(a, b, c *span) span {
	switch {
	case o.toleratesNaN():
		return o.decide(a, b, c)
	case a.IsEmpty() || o.arity() == 2 && b.IsEmpty():
		return undefined
	case o.arity() == 2:
		values, partial := o.overTwo(a.Interval, b.Interval)
		return span{values, partial || a.partial || b.partial}
	}
	values, partial := o.overOne(a.Interval)
	return span{values, partial || a.partial}
}

func magnitudes(a geom.Interval) geom.Interval { return between(max(a.Lo, -a.Hi, 0), a.MaxAbs()) }

func (o op) overOne(a geom.Interval) (values geom.Interval, partial bool) {
	switch o {
	case opNeg:
		return between(-a.Hi, -a.Lo), false
	case opAbs:
		return magnitudes(a), false
	case opSquare:
		squares := a.Square()
		return outward(squares.Lo, squares.Hi, roundingError), false
	case opSin:
		return wave(math.Sin, a, 0.25), unbounded(a)
	case opCos:
		return wave(math.Cos, a, 0), unbounded(a)
	case opTan:
		if passes(a, 0.25) || passes(a, 0.75) {
			return everywhere, unbounded(a)
		}
		return outward(math.Tan(a.Lo), math.Tan(a.Hi), libraryError), false
	case opFloor:
		return between(math.Floor(a.Lo), math.Floor(a.Hi)), false
	}
	inDomain := a.Intersect(curves[o].domain)
	if inDomain.IsEmpty() {
		return geom.NoNumbers(), true
	}
	first, last := curves[o].at(inDomain.Lo), curves[o].at(inDomain.Hi)
	return outward(min(first, last), max(first, last), libraryError), inDomain != a
}

// passes reports whether the angles may include the given fraction of a turn.
func passes(angles geom.Interval, fraction float64) bool {
	turns := angles.Scale(1 / (2 * math.Pi)).Widen(libraryError * (1 + angles.MaxAbs())).Shift(-fraction)
	return !(math.Ceil(turns.Lo) > turns.Hi)
}

// wave bounds a sine or cosine whose crest is at the given fraction of a turn.
func wave(f func(float64) float64, a geom.Interval, crest float64) geom.Interval {
	top, bottom := passes(a, crest), passes(a, crest+0.5)
	if top && bottom {
		return withinOne
	}
	first, last := f(a.Lo), f(a.Hi)
	values := between(choose(bottom, -1, min(first, last)), choose(top, 1, max(first, last)))
	return values.Widen(libraryError).Intersect(withinOne)
}

func (o op) overTwo(a, b geom.Interval) (values geom.Interval, partial bool) {
	switch o {
	case opAdd:
		return outward(a.Lo+b.Lo, a.Hi+b.Hi, roundingError), unbounded(a) && unbounded(b)
	case opSub:
		return outward(a.Lo-b.Hi, a.Hi-b.Lo, roundingError), unbounded(a) && unbounded(b)
	case opMul:
		return product(a, b), unbounded(a) && b.Contains(0) || unbounded(b) && a.Contains(0)
	case opDiv:
		if b.Contains(0) { // the sign of that zero is not known
			return everywhere, a.Contains(0) || unbounded(a) && unbounded(b)
		}
		return product(a, outward(1/b.Hi, 1/b.Lo, roundingError)), unbounded(a) && unbounded(b)
	case opMin:
		return between(min(a.Lo, b.Lo), min(a.Hi, b.Hi)), false
	case opMax:
		return between(max(a.Lo, b.Lo), max(a.Hi, b.Hi)), false
	case opAtan2:
		if b.Lo <= 0 && a.Contains(0) {
			return outward(-math.Pi, math.Pi, libraryError), false
		}
		return atCorners(opAtan2, a, b, libraryError), false
	}
	return powers(a, b)
}

func product(a, b geom.Interval) geom.Interval {
	p, q := a.Scale(b.Lo), a.Scale(b.Hi)
	if unbounded(b) { // 0·∞ counts as 0
		p, q = between(times(a.Lo, b.Lo), times(a.Lo, b.Hi)), between(times(a.Hi, b.Lo), times(a.Hi, b.Hi))
		return outward(min(p.Lo, p.Hi, q.Lo, q.Hi), max(p.Lo, p.Hi, q.Lo, q.Hi), roundingError)
	}
	return outward(min(p.Lo, q.Lo), max(p.Hi, q.Hi), roundingError)
}

func times(a, b float64) float64 { return choose(a == 0 || b == 0, 0, a*b) }

// atCorners bounds a function whose extremes are at the corners of a × b.
func atCorners(o op, a, b geom.Interval, relative float64) geom.Interval {
	values := geom.NoNumbers().
		Extend(o.apply(a.Lo, b.Lo, 0)).Extend(o.apply(a.Lo, b.Hi, 0)).
		Extend(o.apply(a.Hi, b.Lo, 0)).Extend(o.apply(a.Hi, b.Hi, 0))
	return outward(values.Lo, values.Hi, relative)
}

func powers(base, exponent geom.Interval) (values geom.Interval, partial bool) {
	switch {
	case base.Lo >= 0:
		return atCorners(opPow, base, exponent, powerError), false
	case math.Ceil(exponent.Lo) <= exponent.Hi || math.IsInf(base.Lo, -1): // a negative number has whole powers
		largest := atCorners(opPow, magnitudes(base), exponent, powerError).Hi
		return between(-largest, largest), true
	case base.Hi < 0:
		return geom.NoNumbers(), true
	}
	return atCorners(opPow, between(0, base.Hi), exponent, powerError), true
}

// decide bounds the operations that tolerate NaN.
func (o op) decide(a, b, c *span) span {
	switch o {
	case opEither:
		values := between(min(a.Lo, b.Lo), min(a.Hi, b.Hi))
		if a.partial {
			values = values.Union(b.Interval)
		}
		if b.partial {
			values = values.Union(a.Interval)
		}
		return span{values, a.partial && b.partial}
	case opLess:
		return truth(a.Hi < b.Lo && !a.partial && !b.partial, a.Lo < b.Hi)
	case opAtMost:
		return truth(a.Hi <= b.Lo && !a.partial && !b.partial, a.Lo <= b.Hi)
	}
	switch {
	case a.Lo > 0 && !a.partial:
		return *b
	case a.Hi <= 0:
		return *c
	}
	return span{b.Union(c.Interval), b.partial || c.partial}
}

func truth(always, ever bool) span {
	return span{Interval: between(choose(always, 1, 0), choose(ever, 1, 0))}
}
