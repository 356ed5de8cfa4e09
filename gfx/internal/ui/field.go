package ui

// Field describes a line of text to edit.
type Field struct {
	ID          string
	Text        string
	Placeholder string
	Tooltip     string
	// Invalid marks the field in red, and FaultColumn, from 1, the character at fault.
	Invalid     bool
	FaultColumn int
	// Whole selects all of the text at the first click, as suits a number.
	Whole bool
}

// Edit is what the user did in a field.
type Edit struct {
	Text string
	// Changed is set for each change, and Entered for the Enter key.
	Changed, Entered bool
}

// Focus gives the keyboard to a field, with its text selected.
func (u *Context) Focus(id string) { u.editor = editor{id: id} }

// Blur takes the keyboard from the field that has it.
func (u *Context) Blur() { u.editor = editor{} }

// Focused returns the name of the field that has the keyboard, or "".
func (u *Context) Focused() string { return u.editor.id }

// Field shows f.Text until it gets the keyboard, and from then on what the user types.
func (u *Context) Field(r Rect, f Field) Edit {
	t, inner, e := u.Touch(f.ID, r), r.Inset(7, 0), &u.editor
	if t.Hovered || t.Held {
		u.cursor = TextCursor
	}
	fresh := t.Pressed && e.id != f.ID
	if fresh {
		u.Focus(f.ID)
	}
	border := u.Theme.Border
	switch {
	case f.Invalid:
		border = u.Theme.Error
	case e.id == f.ID:
		border = u.Theme.Accent
	}
	u.Box(r, controlRadius, u.Theme.Field, border)
	if e.id != f.ID {
		u.Tooltip(r, f.Tooltip)
		u.Text(inner, f.Text, Style{})
		u.markField(inner, inner.X, []rune(f.Text), f)
		return Edit{Text: f.Text}
	}
	if !e.seen {
		e.seen, e.text = true, []rune(f.Text)
		e.selectAll()
	}
	if fresh && f.Whole {
		u.held = "" // or the least slip of the mouse would undo the selection
	} else if t.Dragged {
		u.pointInField(inner, t)
	}
	u.paintEditor(inner, f)
	return u.typeInField()
}

func (u *Context) pointInField(inner Rect, t Touch) {
	e, x := &u.editor, inner.X-u.editor.shift
	at := 0
	for ; at < len(e.text); at++ {
		width := u.Measure(string(e.text[at]), Style{})
		if x += width; x-width/2 > u.pointer.X {
			break
		}
	}
	if e.moveTo(at, !t.Pressed || u.event.Modifiers&Shift != 0); t.Twice {
		e.anchor, e.cursor, u.held = e.skip(at, -1, true), e.skip(at, 1, true), ""
	}
}

func (u *Context) typeInField() Edit {
	e, event := &u.editor, u.event
	before := string(e.text)
	entered := event.Kind == KeyPress && event.Key == KeyEnter
	switch {
	case event.Kind == Typed:
		e.replace(string(event.Char))
	case event.Kind != KeyPress:
		return Edit{Text: before}
	case event.Key == KeyEscape || event.Key == KeyTab:
		u.Blur()
		u.event.Kind = None
		return Edit{Text: before}
	case e.press(event.Key, event.Modifiers, u.clipboard):
	case event.Modifiers == Ctrl || isFunctionKey(event.Key):
		return Edit{Text: before} // the window's own shortcuts go on working
	}
	u.event.Kind = None
	return Edit{Text: string(e.text), Changed: string(e.text) != before, Entered: entered}
}

func isFunctionKey(key Key) bool { return len(key) > 1 && key[0] == 'F' }

func (u *Context) paintEditor(inner Rect, f Field) {
	e := &u.editor
	width := func(n int) float64 { return u.Measure(string(e.text[:n]), Style{}) }
	caret := width(e.cursor)
	e.shift = max(min(e.shift, caret, width(len(e.text))-inner.W), caret-inner.W, 0)
	x, line := inner.X-e.shift, inner.Centered(inner.W, 16)
	u.Within(inner.Inset(-2, 0), func() {
		from, to := e.selection()
		u.Fill(Rect{x + width(from), line.Y, width(to) - width(from), line.H}, Fade(u.Theme.Accent, 0.3))
		if !u.muted {
			u.textAt(x, inner.Center().Y, string(e.text), Style{})
		}
		u.Fill(Rect{x + caret, line.Y, 1, line.H}, u.Theme.Text)
	})
	u.markField(inner, x, e.text, f)
}

// markField paints the placeholder of an empty field, or the mark under a fault.
func (u *Context) markField(inner Rect, x float64, text []rune, f Field) {
	if len(text) == 0 {
		u.Text(inner, f.Placeholder, Style{Color: Fade(u.Theme.Muted, 0.8)})
	}
	if !f.Invalid || f.FaultColumn < 1 {
		return
	}
	at := min(f.FaultColumn-1, len(text))
	mark := inner.Centered(inner.W, 18)
	mark.X, mark.W = x+u.Measure(string(text[:at]), Style{}), max(u.Measure(string(text[at:min(at+1, len(text))]), Style{}), 6)
	u.Within(inner.Inset(-6, 0), func() {
		u.Fill(mark, Fade(u.Theme.Error, 0.22))
		u.Fill(mark.CutBottom(2), u.Theme.Error)
	})
}
