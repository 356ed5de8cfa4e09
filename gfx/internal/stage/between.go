package stage

import (
	"cmp"
	"image"
	"image/color"
	"maps"
	"math"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/mesh"
	"kontur/scenes"
)

// Between returns the view a fraction t of the time through a move from a to b,
// which starts and ends gently. What cannot move, such as the theme, is b's. A view
// without a camera gets the one that fits the scene's box in a picture of the given size.
func Between(scene *scenes.Scene, a, b *scenes.View, t float64, size image.Point) scenes.View {
	view := b.Clone()
	if t >= 1 {
		return view
	}
	t = max(t, 0)
	t = t * t * (3 - 2*t)
	c := camera.Between(Camera(scene, a, nil, size), Camera(scene, b, nil, size), t)
	view.Camera, view.Orthographic = &c.Camera, c.Orthographic
	view.Plane, view.Mode = cutBetween(scene.Box, a, b, t)
	view.Levels = levelsBetween(scene, a, b, t)
	view.Parameters = parametersBetween(scene, a, b, t)
	view.Window = windowBetween(scene, a, b, t)
	for _, subjects := range []map[scenes.Subject]scenes.Override{a.Overrides, b.Overrides} {
		for subject := range subjects {
			view.Restyle(subject, func(o *scenes.Override) { *o = overrideBetween(scene, a, b, subject, t) })
		}
	}
	return view
}

// lerp is exact when the ends are equal, so that what stays is not made again.
func lerp(a, b, t float64) float64 { return a + t*(b-a) }

// cutBetween opens a whole model, or closes it, by a plane that comes from outside.
func cutBetween(box geom.Box, a, b *scenes.View, t float64) (geom.Plane, scenes.Mode) {
	outside := func(plane geom.Plane) geom.Plane { return geom.NewPlane(plane.Normal, box.Along(plane.Normal).Hi) }
	switch {
	case a.Mode == scenes.ModeWhole && b.Mode == scenes.ModeCut:
		return planeBetween(outside(b.Plane), b.Plane, box.Center(), t), scenes.ModeCut
	case a.Mode == scenes.ModeCut && b.Mode == scenes.ModeWhole:
		return planeBetween(a.Plane, outside(a.Plane), box.Center(), t), scenes.ModeCut
	}
	return planeBetween(a.Plane, b.Plane, box.Center(), t), b.Mode
}

// planeBetween turns a plane the shortest way about a pivot, so that it stays in
// a model that is far from the origin.
func planeBetween(a, b geom.Plane, pivot geom.Vec, t float64) geom.Plane {
	if a == b {
		return b
	}
	normal := b.Normal
	if a.Normal != b.Normal {
		axis := a.Normal.Cross(b.Normal)
		degrees := math.Atan2(axis.Len(), a.Normal.Dot(b.Normal)) * 180 / math.Pi
		normal = geom.Rotation(cmp.Or(axis, a.V), t*degrees).Apply(a.Normal)
	}
	return geom.NewPlane(normal, normal.Dot(pivot)-lerp(a.Distance(pivot), b.Distance(pivot), t))
}

func levelsBetween(scene *scenes.Scene, a, b *scenes.View, t float64) []float64 {
	from, to := a.Levels, b.Levels
	if len(from)+len(to) == 0 || len(scene.Fields) == 0 {
		return to
	}
	if len(from) == 0 {
		from = scene.Fields[0].Levels
	}
	if len(to) == 0 {
		to = scene.Fields[0].Levels
	}
	if len(from) == 0 {
		return to
	}
	levels := make([]float64, len(to))
	for i := range levels {
		levels[i] = lerp(from[i*len(from)/len(to)], to[i], t)
	}
	return levels
}

func parametersBetween(scene *scenes.Scene, a, b *scenes.View, t float64) map[string]float64 {
	values := maps.Clone(b.Parameters)
	for _, p := range scene.Parameters {
		value := func(view *scenes.View) float64 {
			if set, ok := view.Parameters[p.Name]; ok {
				return set
			}
			return p.Value
		}
		if value(a) != value(b) {
			if values == nil {
				values = map[string]float64{}
			}
			values[p.Name] = lerp(value(a), value(b), t)
		}
	}
	return values
}

// windowBetween zooms at an even rate, as camera.Between does.
func windowBetween(scene *scenes.Scene, a, b *scenes.View, t float64) *geom.Rect {
	if sameWindow(a.Window, b.Window) {
		return b.Window
	}
	window := func(view *scenes.View) geom.Rect {
		if view.Window != nil {
			return *view.Window
		}
		return view.Plane.Window(scene.Box)
	}
	from, to := window(a), window(b)
	if from.IsEmpty() || to.IsEmpty() {
		return b.Window
	}
	if growth := math.Log(to.Size().Len() / from.Size().Len()); growth != 0 && !math.IsInf(growth, 0) {
		t = math.Expm1(t*growth) / math.Expm1(growth)
	}
	return &geom.Rect{Min: from.Min.Lerp(to.Min, t), Max: from.Max.Lerp(to.Max, t)}
}

// overrideBetween fades what is shown or hidden, and blends colours.
func overrideBetween(scene *scenes.Scene, a, b *scenes.View, subject scenes.Subject, t float64) scenes.Override {
	from, to := a.Overrides[subject], b.Overrides[subject]
	if from == to || from.Hidden && to.Hidden {
		return to
	}
	opacity := func(o scenes.Override) float64 {
		if o.Hidden {
			return 0
		}
		return cmp.Or(o.Opacity, usualOpacity(scene, subject))
	}
	between := scenes.Override{Color: cmp.Or(to.Color, from.Color), Opacity: lerp(opacity(from), opacity(to), t)}
	between.Hidden = between.Opacity == 0
	if from.Color.A != 0 && to.Color.A != 0 {
		channel := func(x, y uint8) uint8 { return uint8(math.Round(lerp(float64(x), float64(y), t))) }
		between.Color = color.NRGBA{channel(from.Color.R, to.Color.R), channel(from.Color.G, to.Color.G), channel(from.Color.B, to.Color.B), 255}
	}
	return between
}

func usualOpacity(scene *scenes.Scene, subject scenes.Subject) float64 {
	switch {
	case subject.Kind == scenes.CellSubject:
		return scene.Look(mesh.Label{Cell: subject.ID}, &scenes.View{}).Opacity
	case subject.Kind == scenes.FieldSubject && subject.ID < len(scene.Fields):
		return cmp.Or(scene.Fields[subject.ID].Look.Opacity, 1)
	}
	return 1
}
