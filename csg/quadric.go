package csg

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"kontur/csg/geom"
	"kontur/csg/internal/parabola"
)

// Quadric is the shape dᵀ·A·d + B·d + C with d = p − Origin and A symmetric.
// Keeping an origin near the surface keeps a small shape far from (0,0,0) exact.
type Quadric struct {
	Origin geom.Vec
	A      geom.Mat
	B      geom.Vec
	C      float64
}

// NewPlane returns normal·p − offset.
func NewPlane(normal geom.Vec, offset float64) *Quadric { return &Quadric{B: normal, C: -offset} }

// NewSphere returns |p − center|² − radius².
func NewSphere(center geom.Vec, radius float64) *Quadric {
	return &Quadric{Origin: center, A: geom.Identity().Linear, C: -radius * radius}
}

// NewCylinder returns the squared distance from a line, less radius².
func NewCylinder(point, axis geom.Vec, radius float64) *Quadric {
	q := NewCone(point, axis, 0)
	q.C = -radius * radius
	return q
}

// NewCone returns both sheets of the cone whose half-angle has the squared
// tangent tan2. It is negative near the axis.
func NewCone(apex, axis geom.Vec, tan2 float64) *Quadric {
	q, k := &Quadric{Origin: apex}, axis.Unit()
	for i := range q.A {
		along := k.Scale(k.At(i))
		q.A[i] = geom.Axis(i).Sub(along).AddScaled(-tan2, along)
	}
	return q
}

// NewQuadric takes the coefficients of x², y², z², xy, yz, zx, x, y, z and 1.
func NewQuadric(c [10]float64) *Quadric {
	return &Quadric{
		A: geom.Mat{geom.V(c[0], c[3]/2, c[5]/2), geom.V(c[3]/2, c[1], c[4]/2), geom.V(c[5]/2, c[4]/2, c[2])},
		B: geom.V(c[6], c[7], c[8]),
		C: c[9],
	}
}

// IsPlane reports whether the quadric has no terms of second degree.
func (q *Quadric) IsPlane() bool { return q.A == geom.Mat{} }

func (q *Quadric) isDiagonal() bool { return q.A[0].Y == 0 && q.A[0].Z == 0 && q.A[1].Z == 0 }

// At implements Shape.
func (q *Quadric) At(p geom.Vec) float64 {
	d := p.Sub(q.Origin)
	return d.X*(q.A[0].Dot(d)+q.B.X) + d.Y*(q.A[1].Dot(d)+q.B.Y) + d.Z*(q.A[2].Dot(d)+q.B.Z) + q.C
}

// Gradient implements Shape.
func (q *Quadric) Gradient(p geom.Vec) geom.Vec { return q.B.AddScaled(2, q.A.Apply(p.Sub(q.Origin))) }

// Moved implements Shape.
func (q *Quadric) Moved(m geom.Affine) Shape {
	back := m.Linear.Inverse()
	a := back.Transpose().Mul(q.A).Mul(back)
	a[1].X, a[2].X, a[2].Y = a[0].Y, a[0].Z, a[1].Z // rounding must not break the symmetry
	return &Quadric{Origin: m.Apply(q.Origin), A: a, B: back.ApplyTransposed(q.B), C: q.C}
}

// Range implements Shape. It is exact but for rounding when A is diagonal.
func (q *Quadric) Range(box geom.Box) geom.Interval {
	if q.isDiagonal() {
		sum, size := geom.Interval{Lo: q.C, Hi: q.C}, geom.Interval{Lo: math.Abs(q.C), Hi: math.Abs(q.C)}
		for axis := range 3 {
			term := parabola.Range(q.A[axis].At(axis), q.B.At(axis), box.Span(axis).Shift(-q.Origin.At(axis)))
			sum = sum.Add(term)
			size = size.Add(geom.Interval{Lo: math.Abs(term.Lo), Hi: math.Abs(term.Hi)})
		}
		return geom.Interval{Lo: sum.Lo - roundoff*size.Lo, Hi: sum.Hi + roundoff*size.Hi}
	}
	if !box.IsFinite() {
		return geom.AllNumbers()
	}
	// Expand about the centre, where only the mixed terms need a loose bound.
	center, half := box.Center(), box.Size().Scale(0.5)
	slope := q.Gradient(center)
	mixed := 2 * (math.Abs(q.A[0].Y)*half.X*half.Y + math.Abs(q.A[0].Z)*half.X*half.Z + math.Abs(q.A[1].Z)*half.Y*half.Z)
	sum := geom.Interval{Lo: -mixed, Hi: mixed}.Shift(q.At(center))
	for axis, h := range half.Array() {
		sum = sum.Add(parabola.Range(q.A[axis].At(axis), slope.At(axis), geom.Interval{Lo: -h, Hi: h}))
	}
	reach := center.Sub(q.Origin).MaxAbs() + half.MaxAbs()
	size := max(q.A[0].MaxAbs(), q.A[1].MaxAbs(), q.A[2].MaxAbs())*reach*reach + q.B.MaxAbs()*reach + math.Abs(q.C)
	return sum.Widen(roundoff * size)
}

// Crossings implements Shape.
func (q *Quadric) Crossings(dst []float64, ray geom.Ray, span geom.Interval) []float64 {
	a := ray.Dir.Dot(q.A.Apply(ray.Dir))
	b := q.Gradient(ray.Origin).Dot(ray.Dir)
	from, c := 0.0, q.At(ray.Origin)
	if a == 0 {
		if b != 0 && span.Contains(-c/b) {
			dst = append(dst, -c/b)
		}
		return dst
	}
	// A small shape far along the ray loses its discriminant to cancellation;
	// measured from the parabola's vertex it does not.
	const cancelled = 1e-4
	if math.Abs(b*b-4*a*c) < cancelled*b*b {
		from = -b / (2 * a)
		b, c = q.Gradient(ray.At(from)).Dot(ray.Dir), q.At(ray.At(from))
	}
	roots, n := parabola.Roots(a, b, c)
	for _, t := range roots[:n] {
		if span.Contains(from + t) {
			dst = append(dst, from+t)
		}
	}
	return dst
}

// Principal returns orthonormal axes, as rows, in which the quadric has no
// mixed terms: with u = axes·(p − Origin) it is Σ squares_i·u_i² + linear·u + C.
// A coefficient that is only rounding error of the others is returned as zero.
func (q *Quadric) Principal() (axes geom.Mat, squares, linear geom.Vec) {
	if q.isDiagonal() {
		return geom.Identity().Linear, geom.V(q.A[0].X, q.A[1].Y, q.A[2].Z), q.B
	}
	var eigen mat.EigenSym
	a := q.A
	if !eigen.Factorize(mat.NewSymDense(3, []float64{a[0].X, a[0].Y, a[0].Z, a[1].X, a[1].Y, a[1].Z, a[2].X, a[2].Y, a[2].Z}), true) {
		nan := geom.V(math.NaN(), math.NaN(), math.NaN())
		return geom.Identity().Linear, nan, nan
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	for i := range axes {
		axes[i] = geom.V(vectors.At(0, i), vectors.At(1, i), vectors.At(2, i))
	}
	values := eigen.Values(nil)
	return axes, withoutNoise(geom.V(values[0], values[1], values[2])), withoutNoise(axes.Apply(q.B))
}

func withoutNoise(v geom.Vec) geom.Vec {
	noise := roundoff * v.MaxAbs()
	for axis := range 3 {
		if math.Abs(v.At(axis)) <= noise {
			v = v.With(axis, 0)
		}
	}
	return v
}
