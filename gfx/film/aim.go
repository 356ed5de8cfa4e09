package film

import (
	"cmp"
	"context"
	"errors"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/stage"
	"kontur/scenes"
)

// Aim changes a shot's camera. The zero value changes nothing.
type Aim struct {
	// Azimuth and Elevation are those of scenes.Vertical.Angles.
	Azimuth, Elevation *float64
	Eye, Target        *geom.Vec
	// Zoom magnifies the picture; 0 means 1.
	Zoom float64
	// Face gives up a camera from which the view's plane is seen edge on or from behind.
	Face bool
	// Turning and Sweep leave room for what a film will do.
	Turning bool
	Sweep   *Sweep
}

// Aim gives a shot a camera. If its view had none, the model fills the picture.
func (s *Studio) Aim(ctx context.Context, shot *Shot, aim Aim) error {
	view := &shot.View
	size := s.solidSize(shot)
	if aim.Face && view.Mode != scenes.ModeWhole && !stage.Faces(camera.Of(view), view.Plane) {
		view.Camera = nil
	}
	c := aim.turn(stage.Camera(shot.Scene, view, nil, size))
	if view.Camera == nil && aim.Eye == nil && view.Layout != scenes.LayoutFlat {
		points, err := s.outline(ctx, shot, aim.Sweep)
		if err != nil {
			return err
		}
		if c = stage.Fit(c, points, size); aim.Turning {
			center, rims := revolved(points, view.Vertical.Up())
			c = c.Centered(center).Enclose(rims, size)
		}
	}
	if aim.Target != nil {
		c = c.Centered(*aim.Target)
	}
	if aim.Eye != nil {
		if c.Eye = *aim.Eye; c.Distance() == 0 {
			return errors.New("the eye is at the target")
		}
		c.Up = c.From(c.Eye.Sub(c.Target)).Up
	}
	view.Camera = new(c.Zoom(cmp.Or(aim.Zoom, 1)).Camera)
	return nil
}

func (a Aim) turn(c camera.Camera) camera.Camera {
	if a.Azimuth == nil && a.Elevation == nil {
		return c
	}
	azimuth, elevation := c.Vertical.Angles(c.Eye.Sub(c.Target))
	return c.FromAngles(*cmp.Or(a.Azimuth, &azimuth), *cmp.Or(a.Elevation, &elevation))
}

// outline returns points around all that a shot shows during a sweep, which may be nil.
func (s *Studio) outline(ctx context.Context, shot *Shot, sweep *Sweep) ([]geom.Vec, error) {
	view := shot.View
	if sweep != nil {
		if view.Mode = scenes.ModeWhole; sweep.Of != "plane" || !stage.ShowsSurfaces(&shot.View) {
			return stage.Outline(shot.Scene, &view, nil), nil
		}
	}
	if err := s.update(ctx, shot); err != nil {
		return nil, err
	}
	return stage.Outline(s.content.Scene, &view, s.content.Surfaces, s.content.Sections), nil
}

// revolved returns the middle of some points, and points on the circles that they
// describe around the vertical through it.
func revolved(points []geom.Vec, vertical geom.Vec) (center geom.Vec, rims []geom.Vec) {
	const stepDegrees = 15
	box := geom.EmptyBox()
	for _, p := range points {
		box = box.Extend(p)
	}
	center = box.Center()
	for degrees := 0.0; degrees < 360; degrees += stepDegrees {
		turn := geom.Rotation(vertical, degrees)
		for _, p := range points {
			rims = append(rims, center.Add(turn.Apply(p.Sub(center))))
		}
	}
	return center, rims
}
