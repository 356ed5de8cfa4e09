package geom

import "math"

// Mat is a 3×3 matrix, by rows.
type Mat [3]Vec

// Diagonal returns the matrix that scales the axes by d.
func Diagonal(d Vec) Mat { return Mat{{X: d.X}, {Y: d.Y}, {Z: d.Z}} }

// Apply returns m·v.
func (m Mat) Apply(v Vec) Vec { return Vec{m[0].Dot(v), m[1].Dot(v), m[2].Dot(v)} }

// ApplyTransposed returns mᵀ·v.
func (m Mat) ApplyTransposed(v Vec) Vec {
	return m[0].Scale(v.X).AddScaled(v.Y, m[1]).AddScaled(v.Z, m[2])
}

// Mul returns m·n.
func (m Mat) Mul(n Mat) Mat {
	return Mat{n.ApplyTransposed(m[0]), n.ApplyTransposed(m[1]), n.ApplyTransposed(m[2])}
}

// Transpose swaps rows and columns.
func (m Mat) Transpose() Mat {
	return Mat{{m[0].X, m[1].X, m[2].X}, {m[0].Y, m[1].Y, m[2].Y}, {m[0].Z, m[1].Z, m[2].Z}}
}

// Det returns the determinant, which is negative for a map that mirrors.
func (m Mat) Det() float64 { return m[0].Dot(m[1].Cross(m[2])) }

// Inverse returns m⁻¹, which is not finite when Det is zero.
func (m Mat) Inverse() Mat {
	s := 1 / m.Det()
	return Mat{m[1].Cross(m[2]).Scale(s), m[2].Cross(m[0]).Scale(s), m[0].Cross(m[1]).Scale(s)}.Transpose()
}

// Affine is the map p ↦ Linear·p + Shift.
type Affine struct {
	Linear Mat
	Shift  Vec
}

// Identity returns the map that moves nothing.
func Identity() Affine { return Translation(Vec{}) }

// Translation returns the map that moves every point by d.
func Translation(d Vec) Affine { return Affine{Diagonal(V(1, 1, 1)), d} }

// Scaling returns the map that stretches the axes by s about the origin.
func Scaling(s Vec) Affine { return Affine{Linear: Diagonal(s)} }

// Rotation returns the right-handed turn by degrees about an axis through the
// origin. Quarter turns about x, y and z are exact.
func Rotation(axis Vec, degrees float64) Affine {
	sin, cos := SinCosDegrees(degrees)
	k := axis.Unit()
	var images Mat
	for i := range images {
		e := Axis(i)
		images[i] = e.Scale(cos).AddScaled(sin, k.Cross(e)).AddScaled(k.Dot(e)*(1-cos), k)
	}
	return Affine{Linear: images.Transpose()}
}

// Placement scales, then turns by degrees about x, y and z in that order, then
// translates: the order of the command line and of scene files.
func Placement(scale, degrees, translate Vec) Affine {
	m := Scaling(scale)
	for axis := range 3 {
		m = m.Then(Rotation(Axis(axis), degrees.At(axis)))
	}
	return m.Then(Translation(translate))
}

// SinCosDegrees is exact at multiples of 90°, so that a quarter turn keeps
// axis-aligned surfaces aligned.
func SinCosDegrees(degrees float64) (sin, cos float64) {
	sin, cos = math.Sincos(math.Mod(degrees, 360) * math.Pi / 180)
	if math.Mod(degrees, 90) == 0 {
		return math.Round(sin), math.Round(cos)
	}
	return sin, cos
}

// Apply maps a point.
func (a Affine) Apply(p Vec) Vec { return a.Linear.Apply(p).Add(a.Shift) }

// ApplyRay maps a ray so that a parameter t names the same point on both.
func (a Affine) ApplyRay(r Ray) Ray { return Ray{a.Apply(r.Origin), a.Linear.Apply(r.Dir)} }

// ApplyBox returns the least box that holds the image of b, which may be infinite.
func (a Affine) ApplyBox(b Box) Box {
	if b.IsEmpty() {
		return EmptyBox()
	}
	x, y, z := b.Along(a.Linear[0]), b.Along(a.Linear[1]), b.Along(a.Linear[2])
	return Box{V(x.Lo, y.Lo, z.Lo), V(x.Hi, y.Hi, z.Hi)}.Shift(a.Shift)
}

// Then returns the map that applies a and then b.
func (a Affine) Then(b Affine) Affine { return Affine{b.Linear.Mul(a.Linear), b.Apply(a.Shift)} }

// Inverse returns the map that undoes a.
func (a Affine) Inverse() Affine {
	inverse := a.Linear.Inverse()
	return Affine{inverse, inverse.Apply(a.Shift).Scale(-1)}
}

// IsTranslation reports whether the map neither turns nor stretches.
func (a Affine) IsTranslation() bool { return a.Linear == Identity().Linear }
