package iso

import (
	"math"

	"kontur/csg/geom"
	"kontur/mesh"
)

// walker follows the true surface up to a wall.
type walker struct {
	segmentSearch
	box   geom.Box
	reach float64
}

func (e *extraction) newWalker() *walker {
	return &walker{segmentSearch{e, e.sampled()}, e.lattice.toWorld.ApplyBox(e.lattice.box()), 2 * e.lattice.longestEdge()}
}

// walk returns the last point of the surface on the way from a point on it to one on a wall.
func (w *walker) walk(from, to geom.Vec, normal mesh.Normal) geom.Vec {
	outward := toVec(normal)
	for axis := range 3 {
		if at := from.At(axis); at == to.At(axis) && (at == w.box.Min.At(axis) || at == w.box.Max.At(axis)) {
			outward = outward.With(axis, 0) // a rim on the box stays there
		}
	}
	if math.IsNaN(w.field.At(to)) {
		return w.walkOver(from, to, outward.Unit())
	}
	// The normal may run into a jump before it meets the surface. Some axis usually runs along it.
	const leastSlant = 0.25
	farthest := from
	for axis, slant := range outward.Array() {
		if math.Abs(slant) >= leastSlant {
			if end := w.walkOver(from, to, geom.Axis(axis).Scale(math.Copysign(1, slant))); end.Sub(from).Len() > farthest.Sub(from).Len() {
				farthest = end
			}
		}
	}
	return farthest
}

// walkOver bisects for the last point from which the surface is found, within reach along a direction.
func (w *walker) walkOver(from, to, outward geom.Vec) geom.Vec {
	// shortfall, in voxels, is how far the rim may stay from the wall.
	const shortfall = 0x1p-16
	last, reached := from, 0.0
	for stride := 0.5; stride >= shortfall; stride /= 2 {
		ray := geom.Ray{Origin: from.Lerp(to, reached+stride)}
		ray.Dir = outward.Scale(towardInside(w.isInsideAt(ray.Origin)))
		if root, ok := w.firstRoot(ray.Origin, ray.At(max(0, w.box.Clip(ray, geom.Interval{Hi: w.reach}).Hi))); ok {
			last, reached = root, reached+stride
		}
	}
	return last
}

func (w *walker) normalAt(p geom.Vec, fallback mesh.Normal) mesh.Normal {
	if normal, ok := toNormal(w.field.Gradient(p).Scale(w.outwardSign())); ok {
		return normal
	}
	return fallback
}
