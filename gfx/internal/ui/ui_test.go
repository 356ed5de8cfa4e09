package ui

import (
	"image"
	"testing"
	"time"

	"kontur/csg/geom"
)

type memoryClipboard struct{ text string }

func (c *memoryClipboard) Paste() string    { return c.text }
func (c *memoryClipboard) Copy(text string) { c.text = text }

// bench is a small window whose widgets a test describes.
type bench struct {
	*Context
	clipboard memoryClipboard
	build     func()
}

func newBench(build func(u *Context)) *bench {
	b := &bench{}
	b.Context = NewContext(NewCanvas(image.NewRGBA(image.Rect(0, 0, 400, 300)), 1, false), &b.clipboard)
	b.build = func() { b.Layer("all", b.Bounds(), func() { build(b.Context) }) }
	b.Paint(time.Time{}, b.build)
	return b
}

func (b *bench) mouse(kind EventKind, x, y float64) bool {
	return b.Handle(Event{Kind: kind, At: geom.V2(x, y), Clicks: 1}, b.build)
}

func (b *bench) click(x, y float64) {
	b.mouse(Press, x, y)
	b.mouse(Release, x, y)
}

func (b *bench) key(key Key, modifiers Modifiers) bool {
	return b.Handle(Event{Kind: KeyPress, Key: key, Modifiers: modifiers}, b.build)
}

func (b *bench) typeText(text string) {
	for _, char := range text {
		b.Handle(Event{Kind: Typed, Char: char}, b.build)
	}
}

func TestButtonNeedsPressAndReleaseOnIt(t *testing.T) {
	clicks := 0
	b := newBench(func(u *Context) {
		if u.Button(Rect{10, 10, 80, 24}, Control{Label: "Go"}) {
			clicks++
		}
	})
	b.click(20, 20)
	b.mouse(Press, 20, 20)
	b.mouse(Release, 200, 20)
	b.mouse(Press, 200, 20)
	b.mouse(Release, 20, 20)
	if clicks != 1 {
		t.Errorf("got %d clicks, want 1", clicks)
	}
}

func TestPopupCoversWhatIsUnderIt(t *testing.T) {
	open, under, inside := true, 0, 0
	b := newBench(func(u *Context) {
		if u.Button(u.Bounds(), Control{Label: "under"}) {
			under++
		}
		open = open && u.Popup("menu", Rect{10, 10, 50, 20}, 100, 60, func(r Rect) {
			if u.Row(r, Control{Label: "inside"}).Clicked {
				inside++
			}
		})
	})
	b.click(50, 60)
	b.click(300, 200)
	if open || under != 0 || inside != 1 {
		t.Errorf("got open %v, %d clicks under and %d inside, want false, 0 and 1", open, under, inside)
	}
	if b.click(300, 200); under != 1 {
		t.Errorf("got %d clicks once the popup is gone, want 1", under)
	}
}

func TestSliderMovesTheNearestKnobAndKeepsIt(t *testing.T) {
	knobs := []float64{2.00001, 8}
	b := newBench(func(u *Context) {
		slider := Slider{ID: "s", Range: geom.Interval{Hi: 10}, Knobs: knobs}
		if i, value := u.Slider(Rect{0, 0, 100 + 2*knobRadius, 20}, slider); i >= 0 {
			knobs[i] = value
		}
	})
	b.click(knobRadius+21, 10)
	b.mouse(Press, knobRadius+65, 10)
	if knobs[0] != 2.00001 || knobs[1] != 6.5 {
		t.Errorf("got %v after a click on one knob and a press near the other, want [2.00001 6.5]", knobs)
	}
	if b.mouse(Move, -50, 200); knobs[0] != 2.00001 || knobs[1] != 0 {
		t.Errorf("got %v after a drag past the end, want [2.00001 0]", knobs)
	}
}

func TestFieldEditing(t *testing.T) {
	type step struct {
		key       Key
		modifiers Modifiers
		typed     string
	}
	for name, c := range map[string]struct {
		steps []step
		want  string
	}{
		"typing replaces the selection": {[]step{{typed: "z²+ж"}}, "z²+ж"},
		"backspace takes a character":   {[]step{{key: KeyEnd}, {typed: "ж"}, {key: KeyBackspace}, {key: KeyBackspace}}, "sin(x)+2."},
		"an arrow leaves the selection": {[]step{{key: KeyLeft}, {key: KeyDelete}}, "in(x)+2.5"},
		"words":                         {[]step{{key: KeyEnd}, {key: KeyBackspace, modifiers: Ctrl}}, "sin(x)+"},
		"cut and paste": {[]step{
			{key: KeyHome}, {key: KeyRight, modifiers: Ctrl | Shift}, {key: "X", modifiers: Ctrl}, {key: KeyEnd}, {key: "V", modifiers: Ctrl},
		}, "(x)+2.5sin"},
		"pasted lines become one": {[]step{{key: "V", modifiers: Ctrl}}, "a b"},
		"undo":                    {[]step{{typed: "q"}, {key: "Z", modifiers: Ctrl}, {key: "Z", modifiers: Ctrl}}, "sin(x)+2.5"},
	} {
		text := "sin(x)+2.5"
		b := newBench(func(u *Context) { text = u.Field(Rect{0, 0, 200, 24}, Field{ID: "f", Text: text}).Text })
		b.clipboard.text = " a\nb\n"
		b.Focus("f")
		for _, s := range c.steps {
			if b.typeText(s.typed); s.key != "" {
				b.key(s.key, s.modifiers)
			}
		}
		if text != c.want {
			t.Errorf("%s: got %q, want %q", name, text, c.want)
		}
	}
}

func TestFieldTakesTheKeyboardButNotShortcuts(t *testing.T) {
	text := "abcdef"
	b := newBench(func(u *Context) { text = u.Field(Rect{0, 0, 200, 24}, Field{ID: "f", Text: text}).Text })
	b.click(7+b.Measure("abc", Style{}), 12)
	if b.typeText("-"); text != "abc-def" {
		t.Errorf("got %q, want the dash where the click was", text)
	}
	if letter, save := b.key("X", 0), b.key("S", Ctrl); !letter || save {
		t.Errorf("the field used X: %v, and Ctrl+S: %v; want true and false", letter, save)
	}
	if b.click(300, 200); b.key("X", 0) {
		t.Error("the field still takes keys after a click elsewhere")
	}
}

func TestListMakesOnlyTheRowsInSight(t *testing.T) {
	var made []int
	b := newBench(func(u *Context) {
		made = nil
		u.List("list", Rect{0, 0, 200, 100}, 10000, 20, func(i int, _ Rect) { made = append(made, i) })
	})
	b.Handle(Event{Kind: Scroll, At: geom.V2(50, 50), Notches: -5}, b.build)
	if b.Paint(time.Time{}, b.build); len(made) != 5 || made[0] != 12 {
		t.Errorf("got rows %v after five notches, want 12 to 16", made)
	}
	b.mouse(Press, 195, 10)
	b.mouse(Move, 195, 290)
	if b.Paint(time.Time{}, b.build); len(made) != 5 || made[4] != 9999 {
		t.Errorf("got rows %v with the bar at its end, want the last five", made)
	}
}

func TestTooltipWaitsAndThenAsksForNothing(t *testing.T) {
	b := newBench(func(u *Context) { u.Button(Rect{100, 10, 80, 24}, Control{Label: "Go", Tooltip: "Starts it"}) })
	start := time.Now()
	b.mouse(Move, 120, 20)
	wake := b.Paint(start, b.build)
	if wake != start.Add(tooltipDelay) || b.img.RGBAAt(140, 42).A != 0 {
		t.Fatalf("got a wake after %v, want one after %v and no tooltip yet", wake.Sub(start), tooltipDelay)
	}
	if !b.Paint(wake, b.build).IsZero() || b.img.RGBAAt(140, 42).A == 0 {
		t.Error("want the tooltip, and no further wake")
	}
}
