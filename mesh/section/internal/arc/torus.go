package arc

import (
	"context"
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// torusAsConics handles the planes across a torus's axis and through it.
func (v *View) torusAsConics(t *csg.Torus) (inside Inside, ok bool) {
	local := *v
	local.Frame = v.Then(t.ToLocal)
	n := local.U.Cross(local.V).Unit()
	offset, eps := n.Dot(local.Origin), v.Eps*math.Abs(n.Dot(local.Normal))
	switch {
	case math.Hypot(n.X, n.Y)*(t.Major+t.Radial) <= eps:
		height := math.Abs(offset) / t.Axial
		half := t.Radial * math.Sqrt((1-height)*(1+height))
		if math.Abs(offset) >= t.Axial-eps || t.Major+half <= 0 {
			return Inside{}, true
		}
		inside = Inside{Curves: []Curve{local.quadric(csg.NewCylinder(geom.Vec{}, geom.Axis(2), t.Major+half))}, All: true}
		if t.Major > half {
			hole := local.quadric(csg.NewCylinder(geom.Vec{}, geom.Axis(2), t.Major-half))
			inside.Curves = append(inside.Curves, Curve{Arcs: hole.Arcs, NegativeBelow: !hole.NegativeBelow})
		}
		return inside, true
	case math.Abs(n.Z)*t.Axial+math.Abs(offset) <= eps:
		across := 1 / (t.Radial * t.Radial)
		for _, side := range []float64{-t.Major, t.Major} {
			center := geom.V(-n.Y, n.X, 0).Scale(side)
			tube := csg.Quadric{Origin: center, A: geom.Diagonal(geom.V(across, across, 1/(t.Axial*t.Axial))), C: -1}
			inside.Curves = append(inside.Curves, local.quadric(&tube))
		}
		inside.All = t.Major < 0
		return inside, true
	}
	return inside, false
}

// torus traces a torus, made thinner by less than eps. That opens the points at
// which the plane only touches it, where signs would be noise.
func (v *View) torus(ctx context.Context, t *csg.Torus) Curve {
	toLocal := v.sheared().Then(t.ToLocal)
	thinner := v.Eps / 8 * toLocal.Linear.Apply(geom.Axis(2)).Len()
	flat := &csg.Torus{ToLocal: toLocal, Major: t.Major, Axial: t.Axial - thinner, Radial: t.Radial - thinner}
	return v.scan(ctx, flat, torusTiles)
}
