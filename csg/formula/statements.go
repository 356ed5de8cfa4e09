package formula

import (
	"slices"
	"strings"
)

// statements splits at semicolons, at commas outside brackets, and at line breaks
// where both lines can stand alone. Each statement ends with an end token.
func statements(tokens []token, end int) [][]token {
	var all [][]token
	var current []token
	finish := func(at int) {
		if len(current) > 0 {
			all, current = append(all, append(current, token{at: at})), nil
		}
	}
	depth := 0
	for i, t := range tokens {
		switch {
		case t.is("\n"):
			if depth == 0 && len(current) > 0 && i+1 < len(tokens) && breaksBetween(current[len(current)-1], tokens[i+1]) {
				finish(t.at)
			}
		case t.is(";") || t.is(",") && depth == 0 && !isDecimalComma(tokens, i):
			finish(t.at)
			depth = 0
		default:
			current = append(current, t)
			if closers[t.text] != "" {
				depth++
			} else if isCloser(t) {
				depth--
			}
		}
	}
	finish(end)
	return all
}

func breaksBetween(last, next token) bool {
	ends := last.kind != symbolToken || isCloser(last) || last.is("|") || last.is("°")
	return ends && (next.kind != symbolToken || closers[next.text] != "" || next.is("|") || next.is("√"))
}

func isDecimalComma(tokens []token, i int) bool {
	return i > 0 && i+1 < len(tokens) && tokens[i-1].kind == numberToken && tokens[i+1].kind == numberToken &&
		tokens[i+1].at == tokens[i].at+1
}

func asDefinition(statement []token) *definition {
	d, rest := &definition{name: statement[0]}, statement[1:]
	if d.name.kind != nameToken || strings.Trim(d.name.text, "xyzXYZ") == "" || isFunction(d.name.text) {
		return nil
	}
	if rest[0].is("(") {
		for len(d.arguments) == 0 || rest[0].is(",") {
			if rest[1].kind != nameToken || slices.Contains(d.arguments, rest[1].text) {
				return nil
			}
			d.arguments, rest = append(d.arguments, rest[1].text), rest[2:]
		}
		if !rest[0].is(")") {
			return nil
		}
		rest = rest[1:]
	}
	if !rest[0].is("=") {
		return nil
	}
	d.body = rest[1:]
	return d
}
