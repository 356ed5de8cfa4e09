//go:build cgo

package render

import (
	"image"

	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/shape"
)

// lens maps space to a part of a picture. Every map is composed in float64 and
// ends in the eye's frame, in units of the target's distance, before it is narrowed:
// so the GPU sees the same numbers wherever the model is and whatever its size.
type lens struct {
	shape.Sight
	toEye geom.Affine
	// depths is the range in which the model lies.
	depths geom.Interval
	// slack is float32's rounding of a position in the model.
	slack float64
}

const (
	// nearest is the least depth that a perspective camera sees.
	nearest = 0.01
	// depthMargin, as a share of the model's depth, keeps it off the near and far planes,
	// and leaves the least depths to the caps.
	depthMargin = 0.02
	// rounding bounds the relative error of a position placed in float32.
	rounding = 4e-7
)

func newLens(c camera.Camera, size image.Point, part image.Rectangle, box geom.Box) lens {
	l := lens{toEye: c.ToEye(), Sight: shape.Sight{
		Orthographic: c.Orthographic, Size: part.Size(), Focal: camera.Focal(size),
		Center: geom.V2(float64(size.X)/2-float64(part.Min.X), float64(part.Max.Y)-float64(size.Y)/2),
	}}
	if box.IsEmpty() {
		box = box.Extend(c.Target)
	}
	seen := l.toEye.ApplyBox(box)
	l.depths = seen.Span(2).Scale(-1)
	l.depths = l.depths.Widen(depthMargin * (l.depths.Len() + nearest))
	if !c.Orthographic {
		l.depths = geom.Interval{Lo: max(l.depths.Lo, nearest), Hi: max(l.depths.Hi, 2*nearest)}
	}
	l.Near = l.depths.Lo
	l.slack = rounding * max(seen.Diagonal(), l.depths.MaxAbs())
	return l
}

// cutAt cuts a little beyond a plane, so that a face which lies in it stays whole.
func (l *lens) cutAt(plane geom.Plane) {
	normal := l.toEye.Linear.Apply(plane.Normal).Unit()
	l.Cut = new(geom.NewPlane(normal, normal.Dot(l.toEye.Apply(plane.Origin))+l.slack))
}

func (l *lens) projection() [16]float32 {
	pixels := geom.Rect{Max: geom.V2(float64(l.Size.X), float64(l.Size.Y))}.Shift(l.Center.Scale(-1))
	window := geom.Rect{Min: pixels.Min.Scale(1 / l.Focal), Max: pixels.Max.Scale(1 / l.Focal)}
	return camera.Projection(l.Orthographic, window, l.depths)
}

// load sets the uniforms of place.glsl and depth.glsl.
func (l *lens) load(p *program) {
	projection := l.projection()
	gl.UniformMatrix4fv(p.location("projection"), 1, false, &projection[0])
	p.setBool("orthographic", l.Orthographic)
	p.set("clipSpan", l.Near, l.depths.Hi)
	p.set("lens", l.Center.X, l.Center.Y, l.Focal)
	if l.Cut != nil {
		p.set("cut", -l.Cut.Normal.X, -l.Cut.Normal.Y, -l.Cut.Normal.Z, l.Cut.Offset())
	} else {
		keepAll(p)
	}
}

// keepAll sets a cut that takes nothing: Mesa clips by it even when clipping is off.
func keepAll(p *program) { p.set("cut", 0, 0, 0, 1) }

// loadHeights sets the map from the eye's frame to 0…1 over a range of z.
func (l *lens) loadHeights(p *program, heights geom.Interval) {
	toSpace := l.toEye.Inverse()
	up := toSpace.Linear[2].Scale(1 / heights.Len())
	p.set("height", up.X, up.Y, up.Z, (toSpace.Shift.Z-heights.Lo)/heights.Len())
}
