package scenefile

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"

	"kontur/scenes/internal/text"
)

// syntaxError places a decoder's complaint by characters, where the decoder counts bytes.
func syntaxError(file, content string, err *toml.DecodeError) error {
	number, byteColumn := err.Position()
	lines := strings.SplitN(content, "\n", number+1)
	line := lines[min(max(number, 1), len(lines))-1]
	at := min(max(byteColumn-1, 0), len(line))
	message := cmp.Or(usualSlip(err.Error(), line[at:]), plainMessage(err))
	return text.Errorf(file, number, "column %d: %s", utf8.RuneCountInString(line[:at])+1, message)
}

// usualSlip explains what comes of pasting from a document, of a name in another
// alphabet, and of a Windows path. The decoder would name only a character's first byte.
func usualSlip(complaint, rest string) string {
	switch r, _ := utf8.DecodeRuneInString(rest); {
	case strings.Contains(complaint, "escape"):
		return "a backslash between double quotes starts an escape; write a path with / or between single quotes"
	case r < utf8.RuneSelf || r == utf8.RuneError:
		return ""
	case unicode.IsSpace(r):
		return fmt.Sprintf("%U looks like a blank, but TOML takes only plain ones", r)
	case unicode.In(r, unicode.Pi, unicode.Pf) || r == '„':
		return fmt.Sprintf(`%c is a typographic quote; write "`, r)
	case r == '−' || unicode.Is(unicode.Pd, r):
		return fmt.Sprintf("%c is a typographic dash; write -", r)
	default:
		return fmt.Sprintf("%q may stand only between quotes, in a name too", r)
	}
}

// plainMessage words a decoder's complaint without the names of Go types.
func plainMessage(err *toml.DecodeError) string {
	message := strings.TrimPrefix(err.Error(), "toml: ")
	if rest, ok := strings.CutPrefix(message, "cannot decode TOML "); ok {
		given, _, _ := strings.Cut(rest, " into ")
		if key := err.Key(); len(key) > 0 {
			return fmt.Sprintf("%s cannot be of the type %s", key[len(key)-1], given)
		}
		return "a value of the type " + given + " does not belong here"
	}
	return message
}
