package camera

import (
	"image"
	"math"

	"kontur/csg/geom"
)

// Orbit moves the eye around the target: to the right by yaw degrees about the vertical,
// so that the horizon stays level, and then up by pitch degrees. It may pass over a pole.
func (c Camera) Orbit(yaw, pitch float64) Camera {
	right, up, _ := c.Axes()
	if up.Dot(c.Vertical.Up()) < -upsideDown {
		yaw = -yaw
	}
	turn := geom.Rotation(right, -pitch).Then(geom.Rotation(c.Vertical.Up(), yaw)).Linear
	c.Eye, c.Up = c.Target.Add(turn.Apply(c.Eye.Sub(c.Target))), turn.Apply(up)
	return c
}

// upsideDown is how far up must point down before a drag's sense is reversed. It
// is above zero so that rounding does not decide for a view straight down.
const upsideDown = 1e-9

// Pan slides the camera so that what is at the target's depth follows a drag.
func (c Camera) Pan(drag geom.Vec2, size image.Point) Camera {
	right, up, _ := c.Axes()
	return c.Centered(c.Target.AddScaled(c.PixelSize(size), up.Scale(drag.Y).AddScaled(-drag.X, right)))
}

// Centered slides the camera until its target is p.
func (c Camera) Centered(p geom.Vec) Camera {
	c.Eye, c.Target = p.Add(c.Eye.Sub(c.Target)), p
	return c
}

// Zoom magnifies the picture by a factor about its middle.
func (c Camera) Zoom(factor float64) Camera { return c.zoomAbout(c.Target, factor) }

// ZoomAt magnifies the picture by a factor about one of its points.
func (c Camera) ZoomAt(at geom.Vec2, size image.Point, factor float64) Camera {
	return c.zoomAbout(c.Target.Add(c.offset(at, size)), factor)
}

// Limits on a zoom. Nearer than leastDistance, relative to the target's
// coordinates, float64 no longer tells pixels apart; outside ±distanceExponent
// powers of ten, squared lengths leave its range.
const (
	leastDistance    = 1e-11
	distanceExponent = 100
)

// zoomAbout magnifies the picture by a factor, and keeps p at its place in it.
func (c Camera) zoomAbout(p geom.Vec, factor float64) Camera {
	zoomed := c
	zoomed.Eye, zoomed.Target = p.Lerp(c.Eye, 1/factor), p.Lerp(c.Target, 1/factor)
	distance := zoomed.Distance()
	if distance > leastDistance*zoomed.Target.MaxAbs() && math.Abs(math.Log10(distance)) < distanceExponent {
		return zoomed
	}
	return c
}
