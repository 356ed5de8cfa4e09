package mcnp

import (
	"math"
	"slices"
	"strings"

	"kontur/scenes/internal/deck"
)

// entry is a number of a list whose shortcuts have been written out.
type entry struct {
	// value is NaN for an entry that was jumped over.
	value float64
	// group is what followed it in parentheses, or nil.
	group *[]word
}

func (e entry) isJump() bool { return math.IsNaN(e.value) }

// shortcut returns the kind "r", "i", "log", "m" or "j" and the number before
// it. The kind is "" for any other word.
func (w word) shortcut() (n float64, kind string) {
	if w.text[len(w.text)-1] <= '9' {
		return 0, ""
	}
	digits := strings.TrimRight(w.text, "rilogmj")
	switch kind = w.text[len(digits):]; kind {
	case "ilog":
		kind = "log"
	case "r", "i", "log", "j":
	case "m":
		if factor, ok := (word{text: digits}).number(); ok {
			return factor, kind
		}
		return 0, ""
	default:
		return 0, ""
	}
	if digits == "" {
		return 1, kind
	}
	if count, ok := (word{text: digits}).number(); ok && count >= 0 && count == math.Trunc(count) {
		return count, kind
	}
	return 0, ""
}

// entries writes out a list that may have at most limit of them. It returns nil after an error.
func (s *subject) entries(words []word, limit int) []entry {
	list := make([]entry, 0, min(len(words), limit))
	for i := 0; i < len(words); i++ {
		w := words[i]
		value, isNumber := w.number()
		n, kind := w.shortcut()
		added := 1.0
		if kind != "" && kind != "m" {
			added = n
		}
		switch {
		case w.isComma():
			s.notef("a comma is taken as a blank, not as a decimal mark")
		case w.text == "(":
			length := slices.IndexFunc(words[i:], func(w word) bool { return w.text == ")" })
			if length < 0 || len(list) == 0 || list[len(list)-1].group != nil {
				s.errorAt(w.line, "a \"(\" is not closed, or follows no number")
				return nil
			}
			group := words[i+1 : i+length]
			list[len(list)-1].group, i = &group, i+length
		case !isNumber && kind == "":
			s.errorAt(w.line, "%q is not a number", w.text)
			return nil
		case float64(len(list))+added > float64(limit):
			s.errorAt(w.line, "more than the %d entries that there is room for", limit)
			return nil
		case isNumber:
			list = append(list, entry{value: value})
		default:
			if list = s.expand(list, w, words[i+1:]); list == nil {
				return nil
			}
		}
		if len(list) > 0 && math.Abs(list[len(list)-1].value) > deck.MaxMagnitude {
			s.errorAt(w.line, "%s is beyond the limit of %g", w.text, deck.MaxMagnitude)
			return nil
		}
	}
	return list
}

// expand appends what a shortcut stands for, or returns nil.
func (s *subject) expand(list []entry, shortcut word, after []word) []entry {
	n, kind := shortcut.shortcut()
	previous := entry{value: math.NaN()}
	if kind != "j" {
		if len(list) == 0 || list[len(list)-1].isJump() {
			s.errorAt(shortcut.line, "%s needs a number before it", shortcut.text)
			return nil
		}
		previous = list[len(list)-1]
	}
	switch kind {
	case "m":
		return append(list, entry{value: previous.value * n})
	case "r", "j":
		if previous.group != nil {
			s.notef("%s repeats the transformation along with the universe", shortcut.text)
		}
		list = slices.Grow(list, int(n))
		for range int(n) {
			list = append(list, previous)
		}
		return list
	}
	from, to, found := previous.value, 0.0, false
	if len(after) > 0 {
		to, found = after[0].number()
	}
	if !found || kind == "log" && !(from*to > 0) {
		s.errorAt(shortcut.line, "%s needs a number after it, for LOG of the same sign as the one before", shortcut.text)
		return nil
	}
	for i := 1.0; i <= n; i++ {
		if kind == "log" {
			list = append(list, entry{value: from * math.Pow(to/from, i/(n+1))})
		} else {
			list = append(list, entry{value: from + (to-from)*i/(n+1)})
		}
	}
	return list
}

// values is entries for a list of plain numbers, with NaN for a jump.
func (s *subject) values(words []word, limit int) []float64 {
	list := s.entries(words, limit)
	if list == nil {
		return nil
	}
	values := make([]float64, len(list))
	for i, e := range list {
		if values[i] = e.value; e.group != nil {
			s.errorf("parentheses have no place among these numbers")
			return nil
		}
	}
	return values
}

// integer returns an entry that must be a whole number; a jump is 0.
func (s *subject) integer(e entry, what string) int {
	n, ok := whole(e.value)
	if !ok && !e.isJump() {
		s.errorf("%s %g is not a whole number", what, e.value)
	}
	return n
}

func zeroJumps(values []float64) []float64 {
	for i, x := range values {
		if math.IsNaN(x) {
			values[i] = 0
		}
	}
	return values
}
