package plot

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/gfx/internal/ui"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
	"kontur/scenes"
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
	style := newStyle(s, sh.ink, painting != nil)
	key := style.legend(sh)
	f := s.layOut(sh, key)
	if painting != nil {
		place := geom.EmptyRect().Extend(f.place(painting.Window.Min)).Extend(f.place(painting.Window.Max))
		sh.Images = append(sh.Images, page.Image{Place: place, Pixels: painting.Image})
	}
	sh.Layers = append(sh.Layers, style.layers(f)...)
	if s.Labels {
		if sh.Texts, err = style.labels(ctx, f); err != nil {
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

// shownWindow widens a window that is too narrow to hold its own axes.
func (s *subject) shownWindow() geom.Rect {
	const slimmest = 8
	window := s.Window
	for _, instead := range []geom.Rect{s.Root.Bounds(), s.Plane.Window(s.Scene.Box), geom.Rect{}.Grow(1)} {
		if size := window.Size(); window.IsEmpty() || !(size.Len() > 0) || size.Len()-size.Len() != 0 {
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

func (s *subject) caption() string {
	plane := scenes.FormatPlane(s.Plane)
	if strings.HasPrefix(plane, "-") { // a flat picture does not show which side is which
		plane = scenes.FormatPlane(s.Plane.Flipped())
	}
	plane = strings.NewReplacer("-", "−", "=", " = ").Replace(plane)
	if s.Scene.Title == "" {
		return plane
	}
	return page.Shortened(s.Scene.Title, textSize, frameSide/2) + ",  " + plane
}

func unitOf(scene *scenes.Scene) string {
	if i := slices.IndexFunc(scene.Facts, func(f scenes.Fact) bool { return f.Key == "unit" }); i >= 0 {
		return page.Shortened(fmt.Sprint(scene.Facts[i].Value), textSize, nameWidth)
	}
	return ""
}

func (s *subject) axisName(direction geom.Vec, name string) string {
	for axis := range 3 {
		if direction == geom.Axis(axis) {
			name = "xyz"[axis : axis+1]
		}
	}
	if unit := unitOf(s.Scene); unit != "" {
		return name + " (" + unit + ")"
	}
	return name
}

func (s *subject) drawAxes(sh *sheet, f frame) {
	ticks := page.Shape{Paint: sh.rule()}
	_, numbers := marks(f.uSpan(), frameSide/tickPitch)
	values, numbers := marks(f.uSpan(), max(f.Size().X/max(textWidth(numbers...)+margin, tickPitch), 1))
	for i, u := range values {
		at := geom.V2(f.place(geom.V2(u, 0)).X, f.Max.Y)
		ticks.Lines = append(ticks.Lines, mesh.Ring{at, at.Add(geom.V2(0, tickSize))})
		sh.write(numbers[i], at.Add(geom.V2(0, tickSize+rowPitch/2.0)), page.Middle)
	}
	values, numbers = marks(f.vSpan(), max(min(f.Size().Y, frameSide)/tickPitch, 2))
	for i, v := range values {
		at := geom.V2(f.Min.X, f.place(geom.V2(0, v)).Y)
		ticks.Lines = append(ticks.Lines, mesh.Ring{at, at.Sub(geom.V2(tickSize, 0))})
		sh.write(numbers[i], at.Sub(geom.V2(1.7*tickSize, 0)), page.End)
	}
	sh.write(s.axisName(s.Plane.U, "u"), geom.V2(f.Center().X, f.Max.Y+tickSize+1.5*rowPitch), page.Middle)
	sh.write(s.axisName(s.Plane.V, "v"), geom.V2(f.Min.X-2*tickSize-textWidth(numbers...)-rowPitch/2.0, f.Center().Y), page.Middle).Upward = true
	sh.write(s.caption(), f.Min.Sub(geom.V2(0, heading-rowPitch/2.0)), page.Start)
	sh.Add("axes", page.Box(f.Rect, sh.rule()), ticks)

	const barHeight, shortestBar = 2.5, 30
	length := ui.RoundStep(max(f.Size().X/10, shortestBar) / f.scale)
	corner := geom.V2(f.Min.X, f.Max.Y+axesFoot-gutter)
	bar := geom.Rect{Min: corner, Max: corner.Add(geom.V2(length*f.scale, barHeight))}
	sh.Add("scale-bar", page.Box(bar, page.Paint{Fill: sh.ink}))
	sh.write(strings.TrimSpace(ui.Number(length, length)+" "+unitOf(s.Scene)), geom.V2(bar.Max.X+gutter, bar.Center().Y), page.Start)
}
