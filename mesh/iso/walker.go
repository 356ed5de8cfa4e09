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
	return &walker{segmentSearch{e, e.sampled()}, e.nodes.toWorld.ApplyBox(e.nodes.box()), 2 * e.nodes.longestEdge()}
}

// shortfall, in voxels, is how far a rim may stay from its wall.
const shortfall = 0x1p-16

// walk returns the last point of the surface on the way from a point on it to one on a
// wall. It bisects for the last point from which the surface is within reach.
func (w *walker) walk(from, to geom.Vec, normal mesh.Normal) geom.Vec {
	outward, last, reached := w.across(from, to, normal.Vec()), from, 0.0
	if root, ok := w.project(from.Lerp(to, 1-shortfall), outward); ok {
		return root
	}
	for stride := 0.5; stride >= shortfall; stride /= 2 {
		if root, ok := w.project(from.Lerp(to, reached+stride), outward); ok {
			last, reached = root, reached+stride
		}
	}
	return last
}

// project finds the surface within reach of a point, along a line.
func (w *walker) project(p, outward geom.Vec) (_ geom.Vec, ok bool) {
	ray := geom.Ray{Origin: p, Dir: outward.Scale(insideSign(w.isInsideAt(p)))}
	return w.firstRoot(p, ray.At(max(0, w.box.Clip(ray, geom.Interval{Hi: w.reach}).Hi)))
}

// across returns the direction in which to look for the surface: its normal, less
// the axes that would take a rim off the box or run into a jump.
func (w *walker) across(from, to, normal geom.Vec) geom.Vec {
	const leastSlant, steepest = 0.1, 16
	step := shortfall * w.reach
	smooth := steepest * step * w.sampled.Gradient(to).Len()
	alongJump := normal
	for axis := range 3 {
		if at := from.At(axis); at == to.At(axis) && (at == w.box.Min.At(axis) || at == w.box.Max.At(axis)) {
			normal, alongJump = normal.With(axis, 0), alongJump.With(axis, 0)
		} else if math.Abs(w.sampled.At(to.AddScaled(step, geom.Axis(axis)))-w.sampled.At(to.AddScaled(-step, geom.Axis(axis)))) > smooth {
			alongJump = alongJump.With(axis, 0)
		}
	}
	if alongJump.Len() < leastSlant {
		return normal.Unit()
	}
	return alongJump.Unit()
}

func (w *walker) normalAt(p geom.Vec, fallback mesh.Normal) mesh.Normal {
	if normal, ok := toNormal(w.field.Gradient(p).Scale(w.outwardSign())); ok {
		return normal
	}
	return fallback
}
