package text

import "fmt"

// Errorf returns an error that starts with its place, as "file:line: ". Line 0
// means the file as a whole.
func Errorf(file string, line int, format string, args ...any) error {
	if line == 0 {
		return fmt.Errorf("%s: %w", file, fmt.Errorf(format, args...))
	}
	return fmt.Errorf("%s:%d: %w", file, line, fmt.Errorf(format, args...))
}
