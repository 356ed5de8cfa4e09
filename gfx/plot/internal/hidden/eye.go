package hidden

import (
	"math"

	"kontur/csg/geom"
	"kontur/gfx/camera"
)

// depthSlack is how far in front of a line, in points, a surface must be to hide it.
// It lets a line show on its own surface, and on a neighbour's other mesh of it.
const depthSlack = 0.25

// eye tells where on the page a point lies, and whether it is seen.
type eye struct {
	*Scene
	surfaces, caps *group
	toEye          geom.Affine
	back           geom.Vec
	// focal is the points that the distance to the target covers at the target.
	focal float64
	// walls bound what can be seen: a point is within each where Distance is not positive.
	walls []geom.Plane
}

func newEye(scene *Scene, surfaces, caps *group) *eye {
	e := &eye{Scene: scene, surfaces: surfaces, caps: caps, toEye: scene.Camera.ToEye()}
	e.focal = camera.Focal(scene.Pixels) * scene.Size.X / float64(scene.Pixels.X)
	right, up, back := scene.Camera.Axes()
	e.back = back
	for i, outward := range []geom.Vec{right, up, right.Scale(-1), up.Scale(-1)} {
		spread := [2]float64{scene.Size.X, scene.Size.Y}[i%2] / 2 / e.focal
		if scene.Camera.Orthographic {
			e.walls = append(e.walls, geom.Plane{Origin: scene.Camera.Eye.AddScaled(spread*scene.Camera.Distance(), outward), Normal: outward})
		} else {
			e.walls = append(e.walls, geom.Plane{Origin: scene.Camera.Eye, Normal: outward.AddScaled(spread, back).Unit()})
		}
	}
	if !scene.Camera.Orthographic {
		const nearest = 1e-4 // of the distance to the target
		e.walls = append(e.walls, geom.Plane{Origin: scene.Camera.Eye.Lerp(scene.Camera.Target, nearest), Normal: back})
	}
	return e
}

// project also returns the depth, as a share of the target's.
func (e *eye) project(p geom.Vec) (at geom.Vec2, depth float64) {
	q := e.toEye.Apply(p)
	if depth = -q.Z; e.Camera.Orthographic {
		depth = 1
	}
	return e.Size.Scale(0.5).AddScaled(e.focal/depth, geom.V2(q.X, -q.Y)), depth
}

// pointSize returns the length in space of a point on the page, at the target.
func (e *eye) pointSize() float64 { return e.Camera.Distance() / e.focal }

// sightLine returns the ray from p to the eye, and its length.
func (e *eye) sightLine(p geom.Vec) (geom.Ray, float64) {
	if e.Camera.Orthographic {
		return geom.Ray{Origin: p, Dir: e.back}, math.Inf(1)
	}
	d := e.Camera.Eye.Sub(p)
	return geom.Ray{Origin: p, Dir: d.Unit()}, d.Len()
}

// kept returns the part of a span along a ray that the cut leaves.
func (e *eye) kept(ray geom.Ray, span geom.Interval) geom.Interval {
	if e.Cut == nil {
		return span
	}
	return within(*e.Cut, ray, span)
}

// within narrows a span to where a ray is not on a plane's positive side.
func within(plane geom.Plane, ray geom.Ray, span geom.Interval) geom.Interval {
	switch distance, rate := plane.Distance(ray.Origin), plane.Normal.Dot(ray.Dir); {
	case rate > 0:
		span.Hi = min(span.Hi, -distance/rate)
	case rate < 0:
		span.Lo = max(span.Lo, -distance/rate)
	case distance > 0:
		return geom.NoNumbers()
	}
	return span
}

func (e *eye) sees(p geom.Vec) bool {
	ray, length := e.sightLine(p)
	_, depth := e.project(p)
	span := geom.Interval{Lo: depthSlack * e.pointSize() * depth, Hi: length}
	kept := e.kept(ray, span)
	return e.caps.cast(ray, &span, false) < 0 && (kept.IsEmpty() || e.surfaces.cast(ray, &kept, false) < 0)
}
