package camera

// mat4 is a 4×4 matrix by columns, as OpenGL takes it. The type and the functions
// of this file match those of github.com/go-gl/mathgl/mgl32, which can replace them.
type mat4 [16]float32

// frustum returns the perspective projection whose near face has the given sides.
func frustum(left, right, bottom, top, near, far float32) mat4 {
	w, h, d := right-left, top-bottom, far-near
	return mat4{
		2 * near / w, 0, 0, 0,
		0, 2 * near / h, 0, 0,
		(right + left) / w, (top + bottom) / h, -(far + near) / d, -1,
		0, 0, -2 * far * near / d, 0,
	}
}

// ortho returns the parallel projection of a box.
func ortho(left, right, bottom, top, near, far float32) mat4 {
	w, h, d := right-left, top-bottom, far-near
	return mat4{
		2 / w, 0, 0, 0,
		0, 2 / h, 0, 0,
		0, 0, -2 / d, 0,
		-(right + left) / w, -(top + bottom) / h, -(far + near) / d, 1,
	}
}
