//go:build cgo

package viewer

import (
	"fmt"
	"strings"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
)

// press is a press of a button, kept to tell a double click.
type press struct {
	ui.Event
	time time.Time
}

const doubleClickTime = 400 * time.Millisecond

var buttons = map[glfw.MouseButton]ui.Button{
	glfw.MouseButtonLeft: ui.LeftButton, glfw.MouseButtonRight: ui.RightButton, glfw.MouseButtonMiddle: ui.MiddleButton,
}

// listen queues events in the order in which they come.
func (w *window) listen() {
	// This is the place as of the event in hand: by now the pointer may be elsewhere.
	w.measure()
	pointer := w.toPoints(w.GetCursorPos())
	w.SetCursorPosCallback(func(_ *glfw.Window, x, y float64) {
		pointer = w.toPoints(x, y)
		if last := len(w.events) - 1; last >= 0 && w.events[last].Kind == ui.Move {
			w.events = w.events[:last] // only the latest of a run of moves matters
		}
		w.queue(ui.Event{Kind: ui.Move, At: pointer})
	})
	w.SetCursorEnterCallback(func(_ *glfw.Window, entered bool) {
		if !entered {
			w.queue(ui.Event{Kind: ui.Leave})
		}
	})
	w.SetMouseButtonCallback(func(_ *glfw.Window, which glfw.MouseButton, action glfw.Action, held glfw.ModifierKey) {
		if button, known := buttons[which]; known {
			w.click(ui.Event{Kind: ui.Release, At: pointer, Button: button, Modifiers: modifiers(held)}, action == glfw.Press)
		}
	})
	w.SetScrollCallback(func(_ *glfw.Window, _, notches float64) {
		w.queue(ui.Event{Kind: ui.Scroll, At: pointer, Notches: notches, Modifiers: modifiers(w.heldModifiers())})
	})
	w.SetKeyCallback(func(_ *glfw.Window, key glfw.Key, scancode int, action glfw.Action, held glfw.ModifierKey) {
		if name := keyName(key, scancode); action != glfw.Release && name != "" {
			w.queue(ui.Event{Kind: ui.KeyPress, Key: name, Modifiers: modifiers(held)})
		}
	})
	w.SetCharCallback(func(_ *glfw.Window, char rune) { w.queue(ui.Event{Kind: ui.Typed, Char: char}) })
	w.SetDropCallback(func(_ *glfw.Window, paths []string) { w.app.drop(time.Now(), paths) })
	w.SetRefreshCallback(func(*glfw.Window) { w.app.isDirty = true })
	w.SetCloseCallback(func(*glfw.Window) {
		w.app.now = time.Now()
		w.app.quit()
	})
}

func (w *window) queue(event ui.Event) { w.events = append(w.events, event) }

func (w *window) click(event ui.Event, isPress bool) {
	if isPress {
		event.Kind, event.Clicks = ui.Press, 1
		last := w.lastPress
		if last.Clicks == 1 && last.Button == event.Button && time.Since(last.time) < doubleClickTime && last.At.Sub(event.At).Len() <= clickSlip {
			event.Clicks = 2
		}
		w.lastPress = press{event, time.Now()}
	}
	w.queue(event)
}

// toPoints converts from the system's units, which need not be pixels.
func (w *window) toPoints(x, y float64) geom.Vec2 {
	units, _ := w.GetSize()
	pixels, _ := w.GetFramebufferSize()
	return geom.V2(x, y).Scale(float64(pixels) / float64(max(units, 1)) / w.app.scale)
}

func modifiers(held glfw.ModifierKey) (m ui.Modifiers) {
	// Elsewhere than on macOS, Super is the desktop's key: like Alt, it starts none of our commands.
	super := ui.Alt
	if isMac {
		super = ui.Ctrl
	}
	for key, modifier := range map[glfw.ModifierKey]ui.Modifiers{
		glfw.ModShift: ui.Shift, glfw.ModControl: ui.Ctrl, glfw.ModSuper: super, glfw.ModAlt: ui.Alt,
	} {
		if held&key != 0 {
			m |= modifier
		}
	}
	return m
}

// heldModifiers asks the keyboard, for the wheel's events come without them.
func (w *window) heldModifiers() (held glfw.ModifierKey) {
	for key, modifier := range map[glfw.Key]glfw.ModifierKey{
		glfw.KeyLeftControl: glfw.ModControl, glfw.KeyRightControl: glfw.ModControl,
		glfw.KeyLeftSuper: glfw.ModSuper, glfw.KeyRightSuper: glfw.ModSuper,
	} {
		if w.GetKey(key) == glfw.Press {
			held |= modifier
		}
	}
	return held
}

var namedKeys = map[glfw.Key]ui.Key{
	glfw.KeyLeft: ui.KeyLeft, glfw.KeyRight: ui.KeyRight, glfw.KeyUp: ui.KeyUp, glfw.KeyDown: ui.KeyDown,
	glfw.KeyHome: ui.KeyHome, glfw.KeyEnd: ui.KeyEnd, glfw.KeyPageUp: ui.KeyPageUp, glfw.KeyPageDown: ui.KeyPageDown,
	glfw.KeyEnter: ui.KeyEnter, glfw.KeyKPEnter: ui.KeyEnter, glfw.KeyEscape: ui.KeyEscape, glfw.KeyTab: ui.KeyTab,
	glfw.KeySpace: ui.KeySpace, glfw.KeyBackspace: ui.KeyBackspace, glfw.KeyDelete: ui.KeyDelete,
	glfw.KeyKPAdd: "+", glfw.KeyKPSubtract: "-", glfw.KeyKPDivide: "/",
}

// keyName goes by what is printed on a key. Where that is not Latin, as on a
// Russian keyboard, it goes by the key's place, so that the shortcuts still work.
func keyName(key glfw.Key, scancode int) ui.Key {
	switch {
	case namedKeys[key] != "":
		return namedKeys[key]
	case glfw.KeyF1 <= key && key <= glfw.KeyF12:
		return ui.Key(fmt.Sprint("F", int(key-glfw.KeyF1)+1))
	case glfw.KeyKP0 <= key && key <= glfw.KeyKP9:
		return ui.Key(fmt.Sprint(int(key - glfw.KeyKP0)))
	case glfw.Key0 <= key && key <= glfw.Key9:
		return ui.Key(rune(key))
	case key < glfw.KeySpace || key > glfw.KeyWorld2:
		return ""
	}
	name := strings.ToUpper(glfw.GetKeyName(key, scancode))
	if len(name) != 1 {
		name = string(rune(key))
	}
	if name == "=" {
		return "+" // they share a key, and nobody should need Shift for it
	}
	return ui.Key(name)
}

type clipboard struct{}

func (clipboard) Copy(text string) { glfw.SetClipboardString(text) }

// Paste gives nothing for a clipboard that holds no text, for which the binding may panic.
func (clipboard) Paste() string {
	defer func() { _ = recover() }()
	return glfw.GetClipboardString()
}
