package ui

import "time"

const tooltipDelay = 450 * time.Millisecond

type tooltip struct {
	// offered is the text of the widget under the pointer, and awaited the one
	// whose delay has been running since a time.
	offered, awaited string
	anchor           Rect
	since            time.Time
	dismissed        bool
}

// Tooltip explains an area, once the pointer has rested on it.
func (u *Context) Tooltip(r Rect, text string) {
	if text != "" && u.held == "" && u.pointsAt(r) {
		u.tip.offered, u.tip.anchor = text, r
	}
}

func (u *Context) paintTooltip(now time.Time) (wake time.Time) {
	t := &u.tip
	if t.offered != t.awaited && u.held == "" {
		t.awaited, t.since, t.dismissed = t.offered, now, false
	}
	if t.offered == "" || t.dismissed {
		return time.Time{}
	}
	if due := t.since.Add(tooltipDelay); now.Before(due) {
		return due
	}
	const padding, maxWidth = 7, 320
	style, screen := Style{Size: 12, Color: u.Theme.Panel}, u.Bounds().Inset(6, 6)
	lines := u.Wrap(t.offered, maxWidth, style)
	box := Rect{Y: t.anchor.Bottom() + 6, W: u.widest(lines, style) + 2*padding, H: float64(len(lines))*style.LineHeight() + padding}
	box.X = max(min(t.anchor.Center().X-box.W/2, screen.Right()-box.W), screen.X)
	if box.Bottom() > screen.Bottom() {
		box.Y = t.anchor.Y - 6 - box.H
	}
	u.Round(box, controlRadius, u.Theme.Text)
	box = box.Inset(padding, padding/2.0)
	for _, line := range lines {
		u.Text(box.CutTop(style.LineHeight()), line, style)
	}
	return time.Time{}
}
