package ui

import (
	"math"
	"slices"

	"kontur/csg/geom"
)

// Slider describes a track with one knob or several.
type Slider struct {
	ID    string
	Range geom.Interval
	Knobs []float64
	// Histogram, if set, has counts in equal bins of Range, to show over the track.
	Histogram []int
	Tooltip   string
}

const knobRadius = 7

// Slider reports which knob the user has moved, or −1, and to where. A press
// takes the nearest knob. Values have no more digits than the mouse can mean.
func (u *Context) Slider(r Rect, s Slider) (knob int, value float64) {
	t := u.touch(r, Control{ID: s.ID, Tooltip: s.Tooltip})
	track := Rect{r.X + knobRadius, r.Center().Y - 2, r.W - 2*knobRadius, 4}
	if len(s.Histogram) > 0 {
		track.Y = r.Bottom() - knobRadius - 3
		u.histogram(Rect{track.X, r.Y, track.W, track.Y - r.Y}, s.Histogram)
	}
	u.Round(track, 2, u.Theme.Hover)
	if len(s.Knobs) == 0 || !(s.Range.Len() > 0) {
		return -1, 0
	}
	place := func(value float64) float64 { return track.X + track.W*min(max((value-s.Range.Lo)/s.Range.Len(), 0), 1) }
	if len(s.Knobs) == 1 && len(s.Histogram) == 0 {
		u.Round(Rect{track.X, track.Y, place(s.Knobs[0]) - track.X, track.H}, 2, u.Theme.Accent)
	}
	nearest := 0
	for i, at := range s.Knobs {
		u.knob(geom.V2(place(at), track.Center().Y), r.Y, t, len(s.Histogram) > 0)
		if math.Abs(place(at)-u.pointer.X) < math.Abs(place(s.Knobs[nearest])-u.pointer.X) {
			nearest = i
		}
	}
	if t.Pressed {
		u.grab = float64(nearest)
	}
	// A press on a knob only takes hold of it, so that a typed value survives a click.
	if !t.Dragged || (t.Pressed && math.Abs(place(s.Knobs[nearest])-u.pointer.X) <= knobRadius) {
		return -1, 0
	}
	value = Snap(s.Range.Lo+s.Range.Len()*(u.pointer.X-track.X)/track.W, s.Range.Len()/track.W)
	return min(int(u.grab), len(s.Knobs)-1), min(max(value, s.Range.Lo), s.Range.Hi)
}

func (u *Context) knob(at geom.Vec2, top float64, t Touch, withNeedle bool) {
	if withNeedle {
		u.Fill(Rect{at.X - 0.5, top, 1, at.Y - top}, u.Theme.Accent)
	}
	if t.Hovered || t.Held {
		u.Disc(at, knobRadius+3, Fade(u.Theme.Accent, 0.2))
	}
	u.Disc(at, knobRadius, u.Theme.Accent)
	u.Disc(at, knobRadius-4, u.Theme.OnAccent)
}

// histogram paints the square roots of counts, and lets the two tallest bars run
// off the top: the air around a scan outnumbers all that is in it.
func (c *Canvas) histogram(r Rect, counts []int) {
	sorted := slices.Sorted(slices.Values(counts))
	tallest := float64(max(sorted[max(len(sorted)-3, 0)], 1))
	for i, count := range counts {
		bar := r.Column(i, len(counts), 0)
		c.Fill(bar.CutBottom(r.H*min(0.9*math.Sqrt(float64(count)/tallest), 1)), Fade(c.Theme.Muted, 0.38))
	}
}
