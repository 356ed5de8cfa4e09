package text

import (
	"fmt"
	"strconv"
)

// Errorf returns an error that starts with its place, as "file:line: ". Line 0
// means the file as a whole.
func Errorf(file string, line int, format string, args ...any) error {
	if line == 0 {
		return fmt.Errorf("%s: %w", file, fmt.Errorf(format, args...))
	}
	return fmt.Errorf("%s:%d: %w", file, line, fmt.Errorf(format, args...))
}

// InFile gives an error, if there is one, the whole of a file as its place.
func InFile(file string, err error) error {
	if err == nil {
		return nil
	}
	return Errorf(file, 0, "%w", err)
}

// Quote returns a word of a file in a form that is safe and short enough for a message.
func Quote(word string) string {
	const most = 60
	if runes := []rune(word[:min(len(word), 8*most)]); len(runes) > most {
		word = string(runes[:most]) + "…"
	}
	return strconv.Quote(word)
}
