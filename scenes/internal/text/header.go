package text

import (
	"fmt"
	"strings"
)

// Header is the named fields of a text header. Its getters keep the first
// error, so that a reader can take all its fields and then ask once.
type Header struct {
	Path   string
	fields map[string]entry
	err    error
}

type entry struct {
	value string
	line  int
}

func key(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), "")) }

// Set stores a field. Case and blanks in its name do not count.
func (h *Header) Set(name, value string, line int) {
	if h.fields == nil {
		h.fields = map[string]entry{}
	}
	h.fields[key(name)] = entry{strings.TrimSpace(value), line}
}

// Which returns the first of the names that the header has, or else the first of all.
func (h *Header) Which(names ...string) string {
	for _, name := range names {
		if h.Has(name) {
			return name
		}
	}
	return names[0]
}

// Has reports whether the header gives a field a value.
func (h *Header) Has(name string) bool { return h.Text(name) != "" }

// Text returns a field's value, or "".
func (h *Header) Text(name string) string { return h.fields[key(name)].value }

// Require fails for each field that is absent.
func (h *Header) Require(names ...string) {
	for _, name := range names {
		if !h.Has(name) && h.err == nil {
			h.err = Errorf(h.Path, 0, "the header has no %q: it is incomplete or truncated", name)
		}
	}
}

// Fail records an error at a field's line.
func (h *Header) Fail(name, format string, args ...any) {
	if h.err == nil {
		h.err = Errorf(h.Path, h.fields[key(name)].line, "%s: %w", name, fmt.Errorf(format, args...))
	}
}

// Err returns the first error.
func (h *Header) Err() error { return h.err }

// Numbers returns at least as many numbers as it is given for an absent field.
func (h *Header) Numbers(name string, absent ...float64) []float64 {
	return parseField(h, name, absent, Numbers)
}

// Integers is Numbers for whole numbers.
func (h *Header) Integers(name string, absent ...int) []int {
	return parseField(h, name, absent, Integers)
}

func parseField[T any](h *Header, name string, absent []T, parse func(string, int) ([]T, error)) []T {
	if !h.Has(name) {
		return absent
	}
	values, err := parse(h.Text(name), len(absent))
	if err != nil {
		h.Fail(name, "%w", err)
		return absent
	}
	return values
}
