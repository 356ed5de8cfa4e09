package scenes

import (
	"math"

	"kontur/csg/geom"
)

// FieldOfView is the angle, in degrees, that a picture's shorter side spans.
const FieldOfView = 30

// Camera is a point of view.
type Camera struct {
	Eye, Target, Up geom.Vec
}

// Vertical names the axis that points up in the world of a model: "x", "y" or "z",
// with a minus sign if it points down. The zero value is z. Cameras turn about it.
type Vertical string

// Upright returns the rotation that takes directions in a world with z up to this
// one. It turns about x or y, and for −z leaves the front at −y.
func (v Vertical) Upright() geom.Mat {
	switch v {
	case "-z":
		return geom.Mat{{X: -1}, {Y: 1}, {Z: -1}}
	case "y":
		return geom.Mat{{X: 1}, {Z: 1}, {Y: -1}}
	case "-y":
		return geom.Mat{{X: 1}, {Z: -1}, {Y: 1}}
	case "x":
		return geom.Mat{{Z: 1}, {Y: 1}, {X: -1}}
	case "-x":
		return geom.Mat{{Z: -1}, {Y: 1}, {X: 1}}
	}
	return geom.Identity().Linear
}

// Up returns the direction that points up.
func (v Vertical) Up() geom.Vec { return v.Upright().Apply(geom.Axis(2)) }

// Angles returns those of a direction, in degrees: about the vertical from the front,
// and above the horizon. Where z is up, azimuth 0 is −y and 90 is +x.
func (v Vertical) Angles(direction geom.Vec) (azimuth, elevation float64) {
	const degrees = 180 / math.Pi
	d := v.Upright().ApplyTransposed(direction)
	return math.Atan2(d.X, 0-d.Y) * degrees, math.Atan2(d.Z, math.Hypot(d.X, d.Y)) * degrees // 0−0 is not −0, which would give 180
}

// cameraKeys give a camera by its place, as the window saves it, or by angles,
// as a person writes it.
type cameraKeys struct {
	Fit       *bool     `toml:"fit,omitempty"`
	Eye       []float64 `toml:"eye,omitempty"`
	Target    []float64 `toml:"target,omitempty"`
	Up        []float64 `toml:"up,omitempty"`
	Azimuth   *float64  `toml:"azimuth,omitempty"`
	Elevation *float64  `toml:"elevation,omitempty"`
	Zoom      *float64  `toml:"zoom,omitempty"`
}

// orbit is a camera by the angles of Vertical.Angles. At zoom 1 the ball around the
// scene's box just fits.
type orbit struct {
	azimuth, elevation, zoom float64
	vertical                 Vertical
}

// fitDistance is the distance from which the ball around a box fills the picture.
func fitDistance(box geom.Box) float64 { return box.Diagonal() / 2 / math.Sin(FieldOfView*math.Pi/360) }

func (o orbit) camera(target geom.Vec, box geom.Box) Camera {
	sinA, cosA := geom.SinCosDegrees(o.azimuth)
	sinE, cosE := geom.SinCosDegrees(o.elevation)
	back, up, turn := geom.V(sinA*cosE, -cosA*cosE, sinE), geom.Axis(2), o.vertical.Upright()
	if cosE == 0 {
		up = geom.V(-sinA*sinE, cosA*sinE, 0)
	}
	return Camera{target.AddScaled(fitDistance(box)/o.zoom, turn.Apply(back)), target, turn.Apply(up)}
}

func (c Camera) orbit(box geom.Box, vertical Vertical) orbit {
	back := c.Eye.Sub(c.Target)
	azimuth, elevation := vertical.Angles(back)
	return orbit{azimuth, elevation, fitDistance(box) / back.Len(), vertical}
}

func (k *cameraKeys) applyCamera(r *keyReader, v *View, box geom.Box) {
	if k.Fit != nil && *k.Fit {
		v.Camera = nil
	}
	byAngles := k.Azimuth != nil || k.Elevation != nil || k.Zoom != nil
	if !byAngles && k.Eye == nil && k.Target == nil && k.Up == nil {
		return
	}
	c := orbit{azimuth: 30, elevation: 20, zoom: 1, vertical: v.Vertical}.camera(box.Center(), box)
	if v.Camera != nil {
		c = *v.Camera
	}
	target := readPoint(r, "target", k.Target, c.Target)
	if byAngles {
		c = k.readOrbit(r, c.orbit(box, v.Vertical)).camera(target, box)
	}
	c = Camera{readPoint(r, "eye", k.Eye, c.Eye.Add(target.Sub(c.Target))), target, readPoint(r, "up", k.Up, c.Up)}
	back := c.Eye.Sub(c.Target)
	switch alongUp := back.Cross(c.Up).Len() == 0; {
	case byAngles && k.Eye != nil:
		r.failf("eye", "give either eye, or azimuth, elevation and zoom")
	case back.Len() == 0:
		r.failf("eye", "the eye is at the target")
	case alongUp && k.Up != nil:
		r.failf("up", "up must lead across the line from the eye to the target")
	case alongUp:
		c.Up = c.orbit(box, v.Vertical).camera(target, box).Up
	}
	v.Camera = &c
}

func (k *cameraKeys) readOrbit(r *keyReader, o orbit) orbit {
	const maxTurn, maxZoom = 3600, 1e12
	readNumber(r, "azimuth", k.Azimuth, &o.azimuth, -maxTurn, maxTurn)
	readNumber(r, "elevation", k.Elevation, &o.elevation, -90, 90)
	readNumber(r, "zoom", k.Zoom, &o.zoom, 1/maxZoom, maxZoom)
	return o
}

func readPoint(r *keyReader, key string, given []float64, otherwise geom.Vec) geom.Vec {
	if given == nil {
		return otherwise
	}
	if len(given) != 3 || !allFinite(given) {
		r.failf(key, "want [x, y, z]")
		return otherwise
	}
	return geom.V(given[0], given[1], given[2])
}
