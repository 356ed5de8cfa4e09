package pick

import (
	"context"
	"math"

	"kontur/csg/geom"
	"kontur/mesh"
)

func (s *search) meetSurfaces(ctx context.Context, span geom.Interval) {
	_ = s.Surfaces.Walk(func(part mesh.Part, place geom.Affine) error { // a cancelled pick is thrown away
		if (part.Kind == mesh.Cell && s.Scene.Model != nil) || s.opacity(part.Label) == 0 {
			return nil
		}
		if t := firstTriangle(part.Mesh, place.Inverse().ApplyRay(s.ray), span); t <= span.Hi {
			s.offer(t, Hit{Point: s.ray.At(t), Label: part.Label})
		}
		return ctx.Err()
	})
}

// firstTriangle returns where in a span a ray first meets a mesh, or +∞. Seen
// along the ray, a triangle is met if it goes around the origin.
func firstTriangle(m *mesh.Mesh, ray geom.Ray, span geom.Interval) float64 {
	across := ray.Dir.Perpendicular()
	upward := ray.Dir.Cross(across)
	first := math.Inf(1)
	for _, triangle := range m.Triangles {
		var d [3]geom.Vec
		var q [3]geom.Vec2
		for i, vertex := range triangle {
			d[i] = m.Vertices[vertex].Sub(ray.Origin)
			q[i].X = d[i].Dot(across)
		}
		if (q[0].X > 0) == (q[1].X > 0) && (q[1].X > 0) == (q[2].X > 0) {
			continue
		}
		q[0].Y, q[1].Y, q[2].Y = d[0].Dot(upward), d[1].Dot(upward), d[2].Dot(upward)
		a, b, c := q[1].Cross(q[2]), q[2].Cross(q[0]), q[0].Cross(q[1])
		if min(a, b, c) < 0 && max(a, b, c) > 0 {
			continue
		}
		if t := d[0].Scale(a).AddScaled(b, d[1]).AddScaled(c, d[2]).Dot(ray.Dir) / (a + b + c) / ray.Dir.Dot(ray.Dir); span.Contains(t) {
			first = min(first, t)
		}
	}
	return first
}
