package ui

import (
	"cmp"
	"image/color"
)

const controlRadius = 5

// Control describes a button, a check box or a row of a menu.
type Control struct {
	// ID tells the widget from all others. It is Label if not set.
	ID    string
	Label string
	Icon  Icon
	// Hint is set faintly at the right of a row: its key, say.
	Hint    string
	Tooltip string
	// Swatch, if set, is a colour before a row's label.
	Swatch color.NRGBA
	// On marks what is chosen, Bare leaves out a button's face until it is
	// pointed at, and Faint greys a row.
	On, Bare, Faint bool
}

func (u *Context) touch(r Rect, c Control) Touch {
	u.Tooltip(r, c.Tooltip)
	return u.Touch(cmp.Or(c.ID, c.Label), r)
}

// Button reports whether it was clicked. Its icon follows its label.
func (u *Context) Button(r Rect, c Control) bool {
	t := u.touch(r, c)
	style := Style{Color: u.Theme.Text, Align: AlignCenter}
	switch {
	case c.On:
		style.Color = u.Theme.OnAccent
		u.Round(r, controlRadius, u.Theme.Accent)
	case t.Held:
		u.Round(r, controlRadius, u.Theme.Border)
	case t.Hovered:
		u.Round(r, controlRadius, u.Theme.Hover)
	case !c.Bare:
		u.Round(r, controlRadius, u.Theme.Control)
	}
	switch {
	case c.Label == "":
		u.Icon(c.Icon, r.Center(), style.Color)
	case c.Icon != NoIcon:
		r = r.Inset(6, 0)
		u.Icon(c.Icon, r.CutRight(14).Center(), style.Color)
	}
	u.Text(r.Inset(2, 0), c.Label, style)
	return t.Clicked
}

// Choice is a row of joined buttons, of which one is on. It returns the one that
// was clicked, or −1.
func (u *Context) Choice(r Rect, options []Control) int {
	u.Round(r, controlRadius, u.Theme.Control)
	clicked := -1
	for i, option := range options {
		if option.Bare = true; u.Button(r.Column(i, len(options), 0), option) {
			clicked = i
		}
	}
	return clicked
}

// Row is a line of a menu or a list, and reports how it is touched.
func (u *Context) Row(r Rect, c Control) Touch { return u.row(r, c, 0) }

func (u *Context) row(r Rect, c Control, indent float64) Touch {
	t := u.touch(r, c)
	switch {
	case c.On:
		u.Round(r, controlRadius, Fade(u.Theme.Accent, 0.2))
	case t.Hovered:
		u.Round(r, controlRadius, u.Theme.Control)
	}
	r = r.Inset(6, 0)
	r.CutLeft(indent)
	var style Style
	if c.Faint {
		style.Color, c.Swatch = Fade(u.Theme.Muted, 0.8), Fade(c.Swatch, 0.3)
	}
	if c.Swatch.A != 0 {
		u.Box(r.CutLeft(14).Centered(14, 14), 4, c.Swatch, Fade(u.Theme.Text, 0.15))
		r.CutLeft(8)
	}
	if c.Hint != "" {
		hint := Style{Size: smallTextSize, Color: u.Theme.Muted, Align: AlignRight}
		u.Text(r.CutRight(min(u.Measure(c.Hint, hint)+8, r.W/2)), c.Hint, hint)
	}
	u.Text(r, c.Label, style)
	return t
}

// CheckBox is a row that is ticked when on. It reports whether it was clicked.
func (u *Context) CheckBox(r Rect, c Control) bool {
	const side = 15
	box, ticked := Rect{r.X + 6, r.Y, side, r.H}.Centered(side, side), c.On
	c.On = false
	t := u.row(r, c, side+8)
	if ticked {
		u.Round(box, 4, u.Theme.Accent)
		u.Icon(IconCheck, box.Center(), u.Theme.OnAccent)
	} else {
		u.Box(box, 4, u.Theme.Field, Fade(u.Theme.Muted, 0.7))
	}
	return t.Clicked
}

// Heading names a group of widgets, which is open when on. It reports whether
// it was clicked.
func (u *Context) Heading(r Rect, c Control) bool {
	t := u.touch(r, c)
	style, arrow := Style{Bold: true, Color: u.Theme.Text}, IconRight
	if t.Hovered {
		style.Color = u.Theme.Accent
	}
	if c.On {
		arrow = IconDown
	}
	u.Icon(arrow, r.CutLeft(10).Center(), u.Theme.Muted)
	r.CutLeft(6)
	u.Text(r.CutLeft(u.Measure(c.Label, style)+8), c.Label, style)
	u.Text(r, c.Hint, Style{Size: smallTextSize, Color: u.Theme.Muted, Align: AlignRight})
	return t.Clicked
}

// Progress paints a bar that is a fraction full.
func (c *Canvas) Progress(r Rect, fraction float64) {
	c.Round(r, r.H/2, c.Theme.Hover)
	r.W = max(r.W*min(fraction, 1), r.H)
	c.Round(r, r.H/2, c.Theme.Accent)
}
