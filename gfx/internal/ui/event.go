package ui

import "kontur/csg/geom"

// EventKind is the sort of an Event.
type EventKind uint8

// The sorts of event. None is no event at all.
const (
	None EventKind = iota
	Move
	Leave // the pointer has left the window
	Press
	Release
	Scroll
	KeyPress // also when a held key repeats
	Typed
)

// Button is a button of the mouse.
type Button uint8

// The buttons.
const (
	LeftButton Button = iota
	RightButton
	MiddleButton
)

// Modifiers is a set of held keys.
type Modifiers uint8

// The modifiers. Ctrl stands for Command too.
const (
	Shift Modifiers = 1 << iota
	Ctrl
	Alt
)

// Key is a key by its name: a capital letter, a digit, a sign, "F1" and so on,
// or one of the constants.
type Key string

// The keys that have words for names.
const (
	KeyLeft      Key = "Left"
	KeyRight     Key = "Right"
	KeyUp        Key = "Up"
	KeyDown      Key = "Down"
	KeyHome      Key = "Home"
	KeyEnd       Key = "End"
	KeyPageUp    Key = "PageUp"
	KeyPageDown  Key = "PageDown"
	KeyEnter     Key = "Enter"
	KeyEscape    Key = "Esc"
	KeyTab       Key = "Tab"
	KeySpace     Key = "Space"
	KeyBackspace Key = "Backspace"
	KeyDelete    Key = "Delete"
)

// Event is one thing that the user did.
type Event struct {
	Kind EventKind
	// At is the pointer's place, for every kind of the mouse.
	At     geom.Vec2
	Button Button
	// Clicks is 2 for the second press of a double click.
	Clicks int
	// Notches is how far the wheel turned, positive away from the user.
	Notches   float64
	Key       Key
	Char      rune
	Modifiers Modifiers
}

// Cursor is a shape of the pointer.
type Cursor uint8

// The shapes.
const (
	ArrowCursor Cursor = iota
	TextCursor
	HandCursor
)

// Clipboard is the system's.
type Clipboard interface {
	Paste() string
	Copy(text string)
}
