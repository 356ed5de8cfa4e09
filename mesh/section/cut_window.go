package section

import (
	"context"
	"fmt"

	"kontur/csg"
	"kontur/csg/geom"
)

// findWindow returns the part of the plane to cut, which is empty if the plane
// misses the model.
func findWindow(ctx context.Context, model *csg.Model, plane geom.Plane, options Options) (geom.Rect, error) {
	if options.Window != nil {
		return *options.Window, nil
	}
	box := model.Extent()
	if options.Box != nil {
		if options.Box.IsFinite() {
			box = *options.Box
		} else {
			box = box.Intersect(*options.Box)
		}
	}
	window := plane.Window(box)
	if window.IsEmpty() && !box.IsEmpty() {
		// The plane may lie in a side of the box, and be outside it by rounding.
		window = plane.Window(box.Grow(rounding * magnitude(box)))
	}
	if options.From == nil {
		return window, nil
	}
	return rayFan{model, plane, window}.windowAround(ctx, plane.Project(*options.From))
}

// rayFan finds the extent of a section by rays that stay within limit.
type rayFan struct {
	model *csg.Model
	plane geom.Plane
	limit geom.Rect
}

// windowAround follows rays from an inner point to where they leave the model.
// They miss corners and what is behind a bend, so each side of the result then
// moves out until it is clear.
func (f rayFan) windowAround(ctx context.Context, start geom.Vec2) (geom.Rect, error) {
	const rays, growth = 64, 1.0 / 16
	if p := f.plane.At(start); !isInModel(f.model.Locate(p)) {
		return geom.Rect{}, fmt.Errorf("rays cannot find the window from (%g, %g, %g) on the plane: no cell of the model is there", p.X, p.Y, p.Z)
	}
	f.limit = f.limit.Extend(start)
	window := geom.EmptyRect().Extend(start)
	for i := range rays {
		sin, cos := geom.SinCosDegrees(360 * float64(i) / rays)
		window = window.Extend(f.exit(start, geom.V2(cos, sin)))
	}
	for grown := true; grown && ctx.Err() == nil; {
		step := growth * window.Size().Len()
		wider, before := window.Grow(step).Intersect(f.limit), window
		topLeft, bottomRight := geom.V2(window.Min.X, window.Max.Y), geom.V2(window.Max.X, window.Min.Y)
		if f.meetsModel(before.Min, topLeft) {
			window.Min.X = wider.Min.X
		}
		if f.meetsModel(before.Min, bottomRight) {
			window.Min.Y = wider.Min.Y
		}
		if f.meetsModel(bottomRight, before.Max) {
			window.Max.X = wider.Max.X
		}
		if f.meetsModel(topLeft, before.Max) {
			window.Max.Y = wider.Max.Y
		}
		grown = window != before
	}
	return window, ctx.Err()
}

func isInModel(cell *csg.Cell) bool { return cell != nil && !cell.Outside }

func (f rayFan) ray(from, along geom.Vec2) geom.Ray {
	return geom.Ray{Origin: f.plane.At(from), Dir: f.plane.U.Scale(along.X).AddScaled(along.Y, f.plane.V)}
}

// exit returns a point just beyond where a ray first leaves the model.
func (f rayFan) exit(start, along geom.Vec2) geom.Vec2 {
	const sliver = 1e-9 // of the limit: what rounding leaves between equal surfaces is thinner
	length := f.limit.Size().Len()
	end := length
	for s := range f.model.Trace(f.ray(start, along), geom.Interval{Hi: length}) {
		if !isInModel(s.Cell) && s.Len() > sliver*length {
			end = s.Lo + sliver*length
			break
		}
	}
	p := start.AddScaled(end, along)
	return geom.V2(min(max(p.X, f.limit.Min.X), f.limit.Max.X), min(max(p.Y, f.limit.Min.Y), f.limit.Max.Y))
}

func (f rayFan) meetsModel(from, to geom.Vec2) bool {
	for s := range f.model.Trace(f.ray(from, to.Sub(from)), geom.Interval{Hi: 1}) {
		if isInModel(s.Cell) {
			return true
		}
	}
	return false
}
