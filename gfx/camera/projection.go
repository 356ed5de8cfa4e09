package camera

import "kontur/csg/geom"

// Projection returns OpenGL's matrix, by columns, for a range of depths in the eye's
// frame. The window is what the picture shows at a depth of 1.
func Projection(orthographic bool, window geom.Rect, depths geom.Interval) [16]float32 {
	project, scale := frustum, depths.Lo
	if orthographic {
		project, scale = ortho, 1
	}
	low, high := window.Min.Scale(scale), window.Max.Scale(scale)
	return project(float32(low.X), float32(high.X), float32(low.Y), float32(high.Y), float32(depths.Lo), float32(depths.Hi))
}
