package camera

import (
	"image"
	"math"

	"kontur/csg/geom"
)

// From returns the camera that looks at the same target, from as far, but from
// another direction, with its vertical up.
func (c Camera) From(direction geom.Vec) Camera {
	distance := c.Distance()
	if distance == 0 {
		distance = 1
	}
	c.Eye, c.Up = c.Target.AddScaled(distance, direction.Unit()), c.upright(direction)
	return c
}

// FromAngles is From for the direction that has the given scenes.Vertical.Angles:
// 0, 0 looks at the front, 90, 0 at the right side, and 0, 90 at the top.
func (c Camera) FromAngles(azimuth, elevation float64) Camera {
	front := c.Vertical.Upright().Apply(geom.V(0, -1, 0))
	return c.From(front).Orbit(azimuth, elevation)
}

// fill is the share of the picture's width or height that a fitted model takes.
const fill = 0.88

// Fit returns the camera that looks the same way, at the middle of a box, from
// just so far that all of the box is in the picture.
func (c Camera) Fit(box geom.Box, size image.Point) Camera {
	if box.IsEmpty() || !box.IsFinite() {
		box = geom.Cube(1)
	}
	corners := make([]geom.Vec, 8)
	for i := range corners {
		corners[i] = box.Corner(i)
	}
	return c.Centered(box.Center()).Enclose(corners, size)
}

// Enclose returns the camera that looks the same way, at the same target, from
// just so far that all the points are in the picture.
func (c Camera) Enclose(points []geom.Vec, size image.Point) Camera {
	right, up, back := c.Axes()
	reach := geom.V2(float64(size.X), float64(size.Y)).Scale(fill / 2 / Focal(size))
	distance := 0.0
	for _, p := range points {
		d := p.Sub(c.Target)
		needed := max(math.Abs(d.Dot(right))/reach.X, math.Abs(d.Dot(up))/reach.Y)
		if !c.Orthographic {
			needed += d.Dot(back)
		}
		distance = max(distance, needed)
	}
	if distance > leastDistance*c.Target.MaxAbs() {
		c.Eye = c.Target.AddScaled(distance, back)
	}
	return c
}

// Flat returns the orthographic camera that sees a plane square on, with u to the
// right and v up, and has the whole of a window in the middle of the picture.
func Flat(plane geom.Plane, window geom.Rect, size image.Point) Camera {
	pixel := max(window.Size().X/float64(size.X), window.Size().Y/float64(size.Y))
	if window.IsEmpty() || pixel == 0 {
		window, pixel = geom.Rect{}, 1/Focal(size)
	}
	c := Camera{Orthographic: true}
	c.Target, c.Up = plane.At(window.Center()), plane.V
	c.Eye = c.Target.AddScaled(pixel*Focal(size), plane.U.Cross(plane.V))
	return c
}
