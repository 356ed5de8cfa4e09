package deck

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"kontur/csg"
	"kontur/scenes/internal/text"
)

const (
	// maxErrors is where a file is given up as something other than a model.
	maxErrors = 1000
	// maxAlikeNotes keeps a habit of a deck's author from filling the screen.
	maxAlikeNotes = 3
)

// Log gathers errors and warnings, so that one run reports them all. The zero
// Log is ready for use.
type Log struct {
	errors []placedError
	unseen int
	notes  []noteKind
}

type placedError struct {
	at  csg.Source
	err error
}

// noteKind is the warnings that share a format.
type noteKind struct {
	format string
	first  []string
	count  int
}

// Errorf records an error at a place.
func (l *Log) Errorf(at csg.Source, format string, args ...any) {
	if len(l.errors) == maxErrors {
		l.unseen++
		return
	}
	l.errors = append(l.errors, placedError{at, text.Errorf(at.File, at.Line, format, args...)})
}

// Failed reports whether there has been an error.
func (l *Log) Failed() bool { return len(l.errors) > 0 }

// Err returns all errors, one to a line and in the order of the input, or nil.
func (l *Log) Err() error {
	slices.SortStableFunc(l.errors, func(a, b placedError) int {
		return cmp.Or(cmp.Compare(a.at.File, b.at.File), cmp.Compare(a.at.Line, b.at.Line))
	})
	var all []error
	seen := map[string]bool{}
	for _, e := range l.errors {
		if message := e.err.Error(); !seen[message] {
			seen[message] = true
			all = append(all, e.err)
		}
	}
	if l.unseen > 0 {
		all = append(all, fmt.Errorf("and %d more errors", l.unseen))
	}
	return errors.Join(all...)
}

// Notef records a warning at a place.
func (l *Log) Notef(at csg.Source, format string, args ...any) {
	i := slices.IndexFunc(l.notes, func(k noteKind) bool { return k.format == format })
	if i < 0 {
		i, l.notes = len(l.notes), append(l.notes, noteKind{format: format})
	}
	kind, note := &l.notes[i], text.Errorf(at.File, at.Line, format, args...).Error()
	if slices.Contains(kind.first, note) {
		return
	}
	if kind.count++; len(kind.first) < maxAlikeNotes {
		kind.first = append(kind.first, note)
	}
}

// Notes returns the warnings. Of many that are alike, the first few stand for all.
func (l *Log) Notes() []string {
	var notes []string
	for _, kind := range l.notes {
		notes = append(notes, kind.first...)
		if more := kind.count - len(kind.first); more > 0 {
			notes[len(notes)-1] += fmt.Sprintf(" (and %d more like this)", more)
		}
	}
	return notes
}
