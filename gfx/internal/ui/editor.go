package ui

import (
	"slices"
	"strings"
	"unicode"
)

// maxFieldLength is the limit, in characters, on the text in a field.
const maxFieldLength = 1 << 14

// editor is the text of the field that has the keyboard.
type editor struct {
	id string
	// seen is set once the field has been made, and has filled text in.
	seen bool
	text []rune
	// The selection lies between cursor and anchor.
	cursor, anchor int
	// shift is how far the text is scrolled to the left.
	shift float64
	undo  []string
}

func (e *editor) selection() (from, to int) { return min(e.cursor, e.anchor), max(e.cursor, e.anchor) }

func (e *editor) selectAll() { e.anchor, e.cursor = 0, len(e.text) }

func (e *editor) moveTo(at int, extend bool) {
	if e.cursor = min(max(at, 0), len(e.text)); !extend {
		e.anchor = e.cursor
	}
}

// replace puts text, as one line, in place of the selection.
func (e *editor) replace(text string) {
	from, to := e.selection()
	typed := []rune(strings.Map(func(char rune) rune {
		if unicode.IsControl(char) {
			return ' '
		}
		return char
	}, text))
	typed = typed[:min(len(typed), max(maxFieldLength-len(e.text)+to-from, 0))]
	if from == to && len(typed) == 0 {
		return
	}
	e.undo = append(e.undo, string(e.text))
	e.text = slices.Replace(e.text, from, to, typed...)
	e.moveTo(from+len(typed), false)
}

func isWordChar(char rune) bool {
	return unicode.IsLetter(char) || unicode.IsDigit(char) || char == '.' || char == '_'
}

// skip returns where a run of characters that are, or are not, in a word ends.
func (e *editor) skip(at, direction int, word bool) int {
	for i := at + min(direction, 0); 0 <= i && i < len(e.text) && isWordChar(e.text[i]) == word; i += direction {
		at += direction
	}
	return at
}

// next returns the place a character, or a word, away from the cursor.
func (e *editor) next(direction int, byWord bool) int {
	if byWord {
		return e.skip(e.skip(e.cursor, direction, false), direction, true)
	}
	return e.cursor + direction
}

// press applies an editing key, and reports whether it is one.
func (e *editor) press(key Key, modifiers Modifiers, clipboard Clipboard) bool {
	extend, ctrl := modifiers&Shift != 0, modifiers&(Ctrl|Alt) == Ctrl // Windows reports AltGr as both
	direction := 1
	if key == KeyLeft || key == KeyBackspace || key == KeyHome {
		direction = -1
	}
	switch key {
	case KeyLeft, KeyRight:
		at := e.next(direction, ctrl)
		if from, to := e.selection(); from < to && !extend {
			at = min(max(direction*maxFieldLength, from), to)
		}
		e.moveTo(at, extend)
	case KeyHome, KeyEnd:
		e.moveTo(direction*len(e.text), extend)
	case KeyBackspace, KeyDelete:
		if e.cursor == e.anchor {
			e.moveTo(e.next(direction, ctrl), true)
		}
		e.replace("")
	default:
		return ctrl && e.shortcut(key, clipboard)
	}
	return true
}

func (e *editor) shortcut(key Key, clipboard Clipboard) bool {
	switch from, to := e.selection(); key {
	case "A":
		e.selectAll()
	case "C", "X":
		if from < to {
			clipboard.Copy(string(e.text[from:to]))
		}
		if key == "X" {
			e.replace("")
		}
	case "V":
		e.replace(strings.TrimSpace(clipboard.Paste()))
	case "Z":
		if last := len(e.undo) - 1; last >= 0 {
			e.text, e.undo = []rune(e.undo[last]), e.undo[:last]
			e.moveTo(len(e.text), false)
		}
	default:
		return false
	}
	return true
}
