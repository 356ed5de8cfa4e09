package plot

import (
	"fmt"
	"slices"
	"strings"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
	"kontur/scenes"
)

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
		sh.addText(numbers[i], at.Add(geom.V2(0, tickSize+rowPitch/2.0)), page.Middle)
	}
	values, numbers = marks(f.vSpan(), max(min(f.Size().Y, frameSide)/tickPitch, 2))
	for i, v := range values {
		at := geom.V2(f.Min.X, f.place(geom.V2(0, v)).Y)
		ticks.Lines = append(ticks.Lines, mesh.Ring{at, at.Sub(geom.V2(tickSize, 0))})
		sh.addText(numbers[i], at.Sub(geom.V2(1.7*tickSize, 0)), page.End)
	}
	sh.addText(s.axisName(s.Plane.U, "u"), geom.V2(f.Center().X, f.Max.Y+tickSize+1.5*rowPitch), page.Middle)
	sh.addText(s.axisName(s.Plane.V, "v"), geom.V2(f.Min.X-2*tickSize-textWidth(numbers...)-rowPitch/2.0, f.Center().Y), page.Middle).Upward = true
	sh.addText(s.caption(), f.Min.Sub(geom.V2(0, heading-rowPitch/2.0)), page.Start)
	sh.Add("axes", page.Box(f.Rect, sh.rule()), ticks)
	s.drawScaleBar(sh, f)
}

func (s *subject) drawScaleBar(sh *sheet, f frame) {
	const barHeight, shortestBar = 2.5, 30
	length := ui.RoundStep(max(f.Size().X/10, shortestBar) / f.scale)
	corner := geom.V2(f.Min.X, f.Max.Y+axesFoot-gutter)
	bar := geom.Rect{Min: corner, Max: corner.Add(geom.V2(length*f.scale, barHeight))}
	sh.Add("scale-bar", page.Box(bar, page.Paint{Fill: sh.ink}))
	sh.addText(strings.TrimSpace(ui.Number(length, length)+" "+unitOf(s.Scene)), geom.V2(bar.Max.X+gutter, bar.Center().Y), page.Start)
}

// marks returns at most about count round values in a range, and their text.
func marks(span geom.Interval, count float64) (values []float64, numbers []string) {
	values, step := ui.Ticks(span, count)
	for _, value := range values {
		numbers = append(numbers, typeset(ui.Number(value, step)))
	}
	return values, numbers
}

// typeset gives a number a true minus sign.
func typeset(number string) string {
	if number[0] == '-' {
		return "−" + number[1:]
	}
	return number
}
