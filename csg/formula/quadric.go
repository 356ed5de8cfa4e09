package formula

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// polynomial holds the coefficients of x², y², z², xy, yz, zx, x, y, z and 1.
type polynomial [10]float64

const (
	linearTerms  = 6
	constantTerm = 9
)

// productTerm says which term is the product of two of x, y and z.
var productTerm = [3][3]int{{0, 3, 5}, {3, 1, 4}, {5, 4, 2}}

// Shape returns the formula as an exact quadric if it is one, and otherwise as an implicit shape.
func (f *Formula) Shape() csg.Shape {
	coefficients, isQuadric := f.Quadric()
	if !isQuadric {
		return csg.NewImplicit(f)
	}
	// Expanded about (0,0,0), a small shape far away loses its size to rounding,
	// though not its centre. So expand it again about that.
	center := quadricCenter(csg.NewQuadric(coefficients))
	coefficients, _ = f.quadricAbout(center)
	q := csg.NewQuadric(coefficients)
	q.Origin = center
	return q
}

// quadricCenter returns the centre along those principal axes on which the quadric has a clear one.
func quadricCenter(q *csg.Quadric) (center geom.Vec) {
	const nearlyFlat = 1e-6
	axes, squares, linear := q.Principal()
	for i, square := range squares.Array() {
		if math.Abs(square) > nearlyFlat*squares.MaxAbs() {
			center = center.AddScaled(-linear.At(i)/(2*square), axes[i])
		}
	}
	return center
}

// Quadric returns the coefficients of x², y², z², xy, yz, zx, x, y, z and 1, if
// the formula is a polynomial of degree 2 or less.
func (f *Formula) Quadric() ([10]float64, bool) { return f.quadricAbout(geom.Vec{}) }

// quadricAbout is Quadric with x, y and z measured from origin. Near a small
// surface that is far from (0,0,0), it loses no digits.
func (f *Formula) quadricAbout(origin geom.Vec) ([10]float64, bool) {
	terms := make([]polynomial, len(f.value.nodes))
	for i, n := range f.value.nodes {
		a, b, ok := terms[n.args[0]], terms[n.args[1]], true
		switch n.op {
		case opConst:
			terms[i][constantTerm] = n.constant()
		case opX, opY, opZ:
			terms[i][linearTerms+n.op-opX], terms[i][constantTerm] = 1, origin.At(int(n.op-opX))
		case opNeg, opAdd, opSub:
			for k := range a {
				terms[i][k] = n.op.apply(a[k], b[k], 0)
			}
		case opDiv:
			for k := range a {
				terms[i][k] = a[k] / b[constantTerm]
			}
			ok = b.degree() == 0
		case opSquare:
			terms[i], ok = a.times(a)
		case opMul:
			terms[i], ok = a.times(b)
		default:
			ok = false
		}
		if !ok {
			return polynomial{}, false
		}
	}
	result := terms[f.value.results[0]]
	for k, c := range result {
		if !isFinite(c) {
			return polynomial{}, false
		}
		result[k] = c + 0 // adding zero turns −0 into 0
	}
	return result, true
}

func (p polynomial) degree() int {
	switch {
	case [linearTerms]float64(p[:]) != [linearTerms]float64{}:
		return 2
	case [3]float64(p[linearTerms:]) != [3]float64{}:
		return 1
	}
	return 0
}

func (p polynomial) times(q polynomial) (product polynomial, ok bool) {
	for k := range constantTerm {
		product[k] = p[k]*q[constantTerm] + q[k]*p[constantTerm]
	}
	product[constantTerm] = p[constantTerm] * q[constantTerm]
	for i, row := range productTerm {
		for j, term := range row {
			product[term] += p[linearTerms+i] * q[linearTerms+j]
		}
	}
	return product, p.degree()+q.degree() <= 2
}
