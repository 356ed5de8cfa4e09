package plot

import (
	"context"
	"math"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/gfx/plot/internal/page"
)

// Sizes in points.
const (
	// frameSide is the longer side of the frame in a figure that has no size given.
	frameSide = 400
	tickSize  = 3.5
	// tickPitch is the least distance between numbers up the side.
	tickPitch = 34
	// axesFoot holds a row of numbers, the axis's name and the scale bar.
	axesFoot = tickSize + 3*rowPitch
	heading  = rowPitch + 3
)

// frame is where a window of the plane lies on the page.
type frame struct {
	geom.Rect
	window geom.Rect
	scale  float64
}

// offset turns a step in the plane into one on the page.
func (f frame) offset(d geom.Vec2) geom.Vec2 { return geom.V2(f.scale*d.X, -f.scale*d.Y) }

func (f frame) place(p geom.Vec2) geom.Vec2 {
	return f.Center().Add(f.offset(p.Sub(f.window.Center())))
}

// figure lays the section out on a page.
func (s *subject) figure(ctx context.Context) (*sheet, error) {
	sh := newSheet(s.Options)
	painting, err := stage.PaintingOf(ctx, s.Scene, s.View, s.Section)
	if err != nil {
		return nil, err
	}
	look := style{subject: s, ink: sh.ink, isolinesOnly: painting != nil}
	key := look.legend(sh)
	f := s.layOut(sh, key)
	if painting != nil {
		place := geom.EmptyRect().Extend(f.place(painting.Window.Min)).Extend(f.place(painting.Window.Max))
		sh.Images = append(sh.Images, page.Image{Place: place, Pixels: painting.Image})
	}
	sh.Layers = append(sh.Layers, look.layers(f)...)
	if s.Labels {
		if sh.Texts, err = look.labelTexts(ctx, f); err != nil {
			return nil, err
		}
	}
	if s.View.Axes {
		s.drawAxes(sh, f)
	}
	key.draw(sh, geom.V2(f.Max.X+gutter, f.Min.Y), f.Size().Y)
	return sh, nil
}

func (s style) legend(sh *sheet) legend {
	const maxColumns = 2 // more would crowd out the picture
	if !s.View.Legend {
		return newLegend(nil, 0, 0)
	}
	height := float64(frameSide)
	if sh.Size.Y > 0 {
		height = sh.Size.Y - 2*margin - heading
	}
	key := newLegend(s.swatches(), height, maxColumns)
	if s.isolinesOnly && s.View.MImage == 0 && s.Scene.Fields[0].Values.Len() > 0 {
		key.values = s.Scene.Fields[0].Values
	}
	return key
}

// shownWindow widens a window that is too narrow to hold its own axes. For one that
// is empty or endless, it takes the first of some others that is not.
func (s *subject) shownWindow() geom.Rect {
	const slimmest = 8
	window := s.Window
	for _, instead := range []geom.Rect{s.Root.Bounds(), s.Plane.Window(s.Scene.Box), geom.Rect{}.Grow(1)} {
		if size := window.Size(); window.IsEmpty() || !(size.Len() > 0) || math.IsInf(size.Len(), 0) {
			window = instead
		}
	}
	size := window.Size()
	pad := geom.V2(max(size.Y/slimmest-size.X, 0), max(size.X/slimmest-size.Y, 0)).Scale(0.5)
	return geom.Rect{Min: window.Min.Sub(pad), Max: window.Max.Add(pad)}
}

// layOut places the frame, and sizes a page that has no size yet.
func (s *subject) layOut(sh *sheet, key legend) frame {
	f := frame{window: s.shownWindow()}
	before, after := geom.V2(margin, margin), geom.V2(margin, margin) // the room around the frame
	if s.View.Axes {
		_, rising := marks(f.vSpan(), frameSide/tickPitch)
		_, running := marks(f.uSpan(), frameSide/tickPitch)
		before = before.Add(geom.V2(rowPitch+textWidth(rising...)+2*tickSize, heading))
		after = after.Add(geom.V2(max(textWidth(running...)/2-key.size().X, 0), axesFoot))
	}
	if key.size().X > 0 {
		after.X += gutter + key.size().X
	}
	size, room := f.window.Size(), geom.V2(frameSide, frameSide)
	if sh.Size.X > 0 {
		room = sh.Size.Sub(before).Sub(after)
		room = geom.V2(max(room.X, sh.Size.X/4), max(room.Y, sh.Size.Y/4))
	}
	f.scale = min(room.X/size.X, room.Y/size.Y)
	used := before.Add(after).AddScaled(f.scale, size)
	if used.Y = max(used.Y, before.Y+key.size().Y+margin); s.View.Axes {
		used.X = max(used.X, before.X+textWidth(s.caption())+margin)
	}
	if sh.Size.X == 0 {
		sh.Size = used
	}
	f.Min = before.Add(geom.V2(max(sh.Size.X-used.X, 0)/2, max(sh.Size.Y-used.Y, 0)/2))
	f.Max = f.Min.AddScaled(f.scale, size)
	return f
}

func (f frame) uSpan() geom.Interval { return geom.Interval{Lo: f.window.Min.X, Hi: f.window.Max.X} }
func (f frame) vSpan() geom.Interval { return geom.Interval{Lo: f.window.Min.Y, Hi: f.window.Max.Y} }
