package stage

import (
	"image"
	"math"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/shape"
	"kontur/scenes"
)

// Camera returns a view's own camera or, if it has none, one that faces the cut
// and fits what is shown. See Outline for the surfaces and sections.
func Camera(scene *scenes.Scene, view *scenes.View, surfaces *Surfaces, size image.Point, sections ...*Sections) camera.Camera {
	if view.Camera != nil {
		return camera.Of(view)
	}
	return Fit(camera.Of(view).FromAngles(facing(view)), Outline(scene, view, surfaces, sections...), size)
}

// Faces reports whether a camera sees a plane well enough to show its section.
func Faces(c camera.Camera, plane geom.Plane) bool {
	const leastCosine = 0.4
	_, _, back := c.Axes()
	return back.Dot(plane.Normal) >= leastCosine
}

// facing returns the angles from which both the section and the shape behind it show.
func facing(view *scenes.View) (azimuth, elevation float64) {
	if view.Mode != scenes.ModeWhole {
		azimuth, elevation = view.Vertical.Angles(view.Plane.Normal)
	}
	const steep = 53 // the normal's elevation beyond which the plane is more a floor than a wall
	aside, above, aboveFloor := 38.0, 25.0, 42.0
	if view.Mode == scenes.ModeStack {
		aside, aboveFloor = 58, 22 // or each section would hide the next
	}
	switch {
	case math.Abs(elevation) > steep:
		aside, above = 28, math.Copysign(aboveFloor, elevation)
	case elevation != 0:
		above = 15 + elevation/2
	}
	return azimuth + aside, above
}

// Outline returns points whose hull is about that of what a view shows in space. It
// goes by the scene's box if the surfaces or sections that are shown are nil or not given.
func Outline(scene *scenes.Scene, view *scenes.View, surfaces *Surfaces, sections ...*Sections) []geom.Vec {
	var points []geom.Vec
	if surfaces != nil && ShowsSurfaces(view) {
		points = hull(scene, view, surfaces.Set)
	}
	for _, s := range sections {
		if s == nil {
			continue
		}
		for _, slice := range s.Slices {
			for _, p := range hull(scene, view, slice.Set) {
				points = append(points, slice.Section.Plane.ToSpace().Apply(p))
			}
		}
	}
	if len(points) == 0 || view.Values || view.MImage > 0 {
		for i := range 8 {
			points = append(points, scene.Box.Corner(i))
		}
	}
	for i, p := range points {
		if d := view.Plane.Distance(p); view.Mode == scenes.ModeSection || view.Mode == scenes.ModeCut && d > 0 {
			points[i] = p.AddScaled(-d, view.Plane.Normal)
		}
	}
	return points
}

func hull(scene *scenes.Scene, view *scenes.View, set *shape.Set) []geom.Vec {
	paints := make([]shape.Paint, len(set.Labels))
	for i, label := range set.Labels {
		paints[i] = Paint(scene, view, label)
	}
	return set.Layer(paints).Hull()
}

// Fit returns the camera that looks the same way as c and has the points, as large
// as may be, in the middle of the picture.
func Fit(c camera.Camera, points []geom.Vec, size image.Point) camera.Camera {
	box := geom.EmptyBox()
	for _, p := range points {
		box = box.Extend(p)
	}
	if c = c.Fit(box, size); box.IsEmpty() || !box.IsFinite() {
		return c
	}
	// In perspective, moving closer shifts the outline, so centring takes a few rounds.
	for range 3 {
		seen := geom.EmptyRect()
		for _, p := range points {
			at, _ := c.Project(p, size)
			seen = seen.Extend(at)
		}
		c = c.Pan(geom.V2(float64(size.X), float64(size.Y)).Scale(0.5).Sub(seen.Center()), size).Enclose(points, size)
	}
	return c
}
