package arc

import (
	"math"

	"kontur/csg/geom"
)

// Measures are those of a stretch of an arc.
type Measures struct {
	// Under is ∫ y dx, and Length is the length in the plane.
	Under, Length float64
}

func (m Measures) plus(n Measures) Measures { return Measures{m.Under + n.Under, m.Length + n.Length} }

// Measure integrates the arc from x0 to x1. The area is as good as if the arc had
// moved by eps, which is what the thinnest cells need.
func (a *Arc) Measure(x0, x1, eps float64) Measures {
	if a.IsStraight() {
		y0, y1 := a.Y(x0), a.Y(x1)
		return Measures{(x1 - x0) * (y0 + y1) / 2, ToPlane(geom.V2(x1-x0, y1-y0)).Len()}
	}
	if a.trace != nil {
		const knotsPerRule = 6 // few enough that the rule has points between any two
		if inner := a.trace.between(x0, x1); len(inner) > knotsPerRule {
			x := inner[len(inner)/2].X
			return a.Measure(x0, x, eps).plus(a.Measure(x, x1, eps))
		}
	}
	const deepest = 12 // leaves an error of under 10⁻⁸ at a crease
	return a.refine(x0, x1, a.integrate(x0, x1), eps, deepest)
}

func (a *Arc) refine(x0, x1 float64, whole Measures, eps float64, depth int) Measures {
	const lengthError = 1e-6
	x := x0/2 + x1/2
	left, right := a.integrate(x0, x), a.integrate(x, x1)
	sum := left.plus(right)
	settled := math.Abs(sum.Under-whole.Under) <= 16*eps*sum.Length && math.Abs(sum.Length-whole.Length) <= lengthError*sum.Length+eps
	if settled || depth == 0 || x1-x0 <= eps {
		return sum
	}
	return a.refine(x0, x, left, eps, depth-1).plus(a.refine(x, x1, right, eps, depth-1))
}

func (a *Arc) integrate(x0, x1 float64) (sum Measures) {
	base := 0.0 // the rule's own error must not be multiplied by the distance from y = 0
	for i, node := range rule {
		y, slope := a.At(x0 + node.at*(x1-x0))
		if i == 0 {
			base = y
		}
		sum.Under += node.weight * (y - base)
		if speed := ToPlane(geom.V2(1, slope)).Len(); speed < math.Inf(1) {
			sum.Length += node.weight * speed
		}
	}
	return Measures{(sum.Under + base) * (x1 - x0), sum.Length * (x1 - x0)}
}

type quadratureNode struct{ at, weight float64 }

// rule is Gauss's on 0…1 after the substitution x = sin²φ, which makes the square
// root at a tip smooth.
var rule = func() (nodes [14]quadratureNode) {
	for i := range nodes {
		t, weight := gaussNode(i, len(nodes))
		sin, cos := math.Sincos(math.Pi / 4 * (1 + t))
		nodes[i] = quadratureNode{sin * sin, weight * math.Pi / 2 * sin * cos}
	}
	return nodes
}()

// gaussNode returns zero i of the Legendre polynomial of degree n, and its weight.
func gaussNode(i, n int) (t, weight float64) {
	degree := float64(n)
	t = math.Cos(math.Pi * (float64(i) + 0.75) / (degree + 0.5))
	var slope float64
	for range 8 {
		value, lower := t, 1.0
		for k := 2.0; k <= degree; k++ {
			value, lower = ((2*k-1)*t*value-(k-1)*lower)/k, value
		}
		slope = degree * (t*value - lower) / (t*t - 1)
		t -= value / slope
	}
	return t, 2 / ((1 - t*t) * slope * slope)
}
