package text

import "strings"

// Words reads a long text one word at a time, without copying it.
type Words struct {
	file, rest string
	line       int
}

// NewWords starts at the beginning of content, which is the given line of a file.
func NewWords(file, content string, line int) *Words { return &Words{file, content, line} }

// Next returns the next run of characters that are not blank, or "" at the end.
func (w *Words) Next() string {
	start, line := 0, w.line
	for ; start < len(w.rest) && w.rest[start] <= ' '; start++ {
		if w.rest[start] == '\n' {
			line++
		}
	}
	end := start
	for end < len(w.rest) && w.rest[end] > ' ' {
		end++
	}
	word := w.rest[start:end]
	if w.rest = w.rest[end:]; word != "" {
		w.line = line
	}
	return word
}

// Peek returns what Next would.
func (w Words) Peek() string { return w.Next() }

// RestOfLine skips the rest of the current line and returns it, without the blanks around it.
func (w *Words) RestOfLine() string {
	line, _, _ := strings.Cut(w.rest, "\n")
	w.rest = w.rest[len(line):]
	return strings.TrimSpace(line)
}

// Line returns the line of the last word.
func (w *Words) Line() int { return w.line }

// Errorf returns an error at the line of the last word.
func (w *Words) Errorf(format string, args ...any) error {
	return Errorf(w.file, w.line, format, args...)
}

// Number reads a finite number; what names it in an error.
func (w *Words) Number(what string) (float64, error) {
	word := w.Next()
	if word == "" {
		return 0, w.Errorf("%s is missing", what)
	}
	x, ok := ParseNumber(word)
	if !ok {
		return 0, w.Errorf("%s is %s, which is not a finite number", what, Quote(word))
	}
	return x, nil
}
