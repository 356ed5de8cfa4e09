package ui

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"

	"kontur/csg/geom"
)

// decorMargin keeps what explains a picture away from its sides.
const decorMargin = 14

// axisColors differ in lightness too, and each arm has its letter.
var axisColors = [3]color.NRGBA{rgb(0xd55e00), rgb(0x009e73), rgb(0x2f7fdb)}

// Triad shows the directions of x, y and z in the lower left corner of a
// picture, given the directions in space of the picture's right and up.
func (c *Canvas) Triad(picture Rect, right, up geom.Vec) {
	const arm, knob = 30, 8
	center := geom.V2(picture.X+decorMargin+arm+knob, picture.Bottom()-decorMargin-arm-knob)
	toward, order := right.Cross(up), []int{0, 1, 2}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(toward.At(a), toward.At(b)) })
	for _, axis := range order {
		tip := center.AddScaled(arm, geom.V2(right.At(axis), -up.At(axis)))
		c.Line(center, tip, 2, axisColors[axis])
		c.Disc(tip, knob, axisColors[axis])
		c.Text(Rect{tip.X - knob, tip.Y - knob, 2 * knob, 2 * knob}, "XYZ"[axis:axis+1],
			Style{Size: 10.5, Bold: true, Color: rgb(0xffffff), Align: AlignCenter})
	}
}

// Swatch is a colour and what it stands for.
type Swatch struct {
	Color color.NRGBA
	Name  string
}

// Legend lists colours in the upper right corner of a picture, as many as fit.
func (c *Canvas) Legend(picture Rect, swatches []Swatch) {
	const rowHeight, padding, chip, mostRows = 19, 9, 12, 14
	rows := min(len(swatches), mostRows, int(picture.H/2/rowHeight))
	if rows < min(len(swatches), 2) || rows == 0 {
		return
	}
	if rest := len(swatches) - rows + 1; rest > 1 {
		swatches = append(swatches[:rows-1:rows-1], Swatch{Name: fmt.Sprintf("and %d more", rest)})
	}
	style, width := Style{Size: 12}, 0.0
	for _, swatch := range swatches {
		width = max(width, c.Measure(swatch.Name, style))
	}
	width = min(width, picture.W/4) + chip + 3*padding
	box := Rect{picture.Right() - decorMargin - width, picture.Y + decorMargin, width, float64(rows)*rowHeight + padding}
	c.Round(box, cardRadius, Fade(c.Theme.Raised, 0.8))
	box = box.Inset(padding, padding/2.0)
	for _, swatch := range swatches {
		row := box.CutTop(rowHeight)
		c.Round(row.CutLeft(chip).Centered(chip, chip), 3, swatch.Color)
		row.CutLeft(padding - 2)
		c.Text(row, swatch.Name, style)
	}
}

// ColorBar shows, at the right of a picture, which values the colours of a ramp
// stand for. For no range of values it shows nothing.
func (c *Canvas) ColorBar(picture Rect, title string, values geom.Interval, ramp func(t float64) color.NRGBA) {
	const barWidth, padding, titleHeight = 12, 10, 22
	style, height := Style{Size: 12}, min(220, picture.H/2.5)
	marks, step := Ticks(values, height/30)
	if len(marks) == 0 {
		return
	}
	labels := make([]string, len(marks))
	for i, mark := range marks {
		labels[i] = Number(mark, step)
	}
	width := max(barWidth+8+c.widest(labels, style), min(c.Measure(title, style), 120)) + 2*padding
	box := Rect{X: picture.Right() - decorMargin - width, W: width, H: height + titleHeight + 2*padding}
	box.Y = picture.Bottom() - decorMargin - box.H
	c.Round(box, cardRadius, Fade(c.Theme.Raised, 0.8))
	box = box.Inset(padding, padding)
	c.Text(Rect{box.X, box.Y - 4, box.W, titleHeight - 4}, title, style)
	bar := Rect{box.X, box.Y + titleHeight, barWidth, height - 2}
	for y := 0.0; y < bar.H; y += 1 / c.scale {
		c.Fill(Rect{bar.X, bar.Y + y, bar.W, 1 / c.scale}, ramp(1-y/bar.H))
	}
	last := math.Inf(1)
	for i, mark := range marks {
		y := bar.Bottom() - bar.H*(mark-values.Lo)/values.Len()
		if values.Contains(mark) && last-y >= style.size() {
			c.Fill(Rect{bar.Right(), y - 0.5, 4, 1}, c.Theme.Muted)
			c.Text(Rect{bar.Right() + 8, y - 8, box.W, 16}, labels[i], style)
			last = y
		}
	}
}

// AxisHeight is the room that Axes takes at the foot of a picture.
const AxisHeight = 24

// Axes numbers the left and lower sides of a flat picture, which shows exactly
// the given window of a plane, and names them as the plane's u and v.
func (c *Canvas) Axes(picture Rect, plane geom.Plane, window geom.Rect) {
	const tick, foot = 5, AxisHeight
	style, backing := Style{Size: smallTextSize}, Fade(c.Theme.Panel, 0.88)
	us, uStep := Ticks(geom.Interval{Lo: window.Min.X, Hi: window.Max.X}, picture.W/70)
	vs, vStep := Ticks(geom.Interval{Lo: window.Min.Y, Hi: window.Max.Y}, picture.H/60)
	side := 34.0
	for _, v := range vs {
		side = max(side, c.Measure(Number(v, vStep), style)+2*tick+6)
	}
	inner := picture
	bottom, left := inner.CutBottom(foot), inner.CutLeft(side)
	c.Fill(bottom, backing)
	c.Fill(left, backing)
	c.Fill(Rect{inner.X, inner.Bottom(), inner.W, 1}, c.Theme.Border)
	c.Fill(Rect{inner.X - 1, inner.Y, 1, inner.H}, c.Theme.Border)
	name := Style{Bold: true, Align: AlignCenter}
	c.Text(bottom.CutRight(foot), axisName(plane.U, "u"), name)
	c.Text(left.CutTop(foot), axisName(plane.V, "v"), name)
	for _, u := range us {
		x, label := picture.X+picture.W*(u-window.Min.X)/window.Size().X, Number(u, uStep)
		if half := c.Measure(label, style) / 2; x > inner.X && x+half < bottom.Right() {
			c.Fill(Rect{x - 0.5, bottom.Y, 1, tick}, c.Theme.Muted)
			c.textAt(x-half, bottom.Center().Y+2, label, style)
		}
	}
	for _, v := range vs {
		y, label := picture.Bottom()-picture.H*(v-window.Min.Y)/window.Size().Y, Number(v, vStep)
		if y > left.Y+tick && y < left.Bottom() {
			c.Fill(Rect{left.Right() - tick, y - 0.5, tick, 1}, c.Theme.Muted)
			c.textAt(left.Right()-tick-4-c.Measure(label, style), y, label, style)
		}
	}
}

func axisName(direction geom.Vec, otherwise string) string {
	for axis := range 3 {
		if direction == geom.Axis(axis) {
			return "xyz"[axis : axis+1]
		}
	}
	return otherwise
}
