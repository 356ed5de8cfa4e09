package formula

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	numberToken
	nameToken
	symbolToken
)

type token struct {
	kind tokenKind
	// text is a name, or a symbol in its plainest spelling.
	text   string
	number float64
	// at is the position in the source, in characters.
	at int
}

func (t token) is(symbol string) bool { return t.kind == symbolToken && t.text == symbol }

func (t token) String() string {
	if t.kind == endToken {
		return "the end"
	}
	return `"` + t.text + `"`
}

// source is a formula's text.
type source []rune

func (s source) errorAt(at int, format string, args ...any) *Error {
	e := &Error{Column: at + 1, Cause: fmt.Sprintf(format, args...)}
	if slices.Contains(s, '\n') {
		before := strings.Split(string(s[:at]), "\n")
		e.Line, e.Column = len(before), len([]rune(before[len(before)-1]))+1
	}
	return e
}

// spellings gives each symbol and keyword its plainest form.
var spellings = map[string]string{
	"+": "+", "-": "-", "−": "-", "–": "-", "—": "-", "‐": "-", "‑": "-",
	"*": "*", "·": "*", "⋅": "*", "∙": "*", "×": "*", "∗": "*", "/": "/", "÷": "/", "∕": "/", "⁄": "/", "%": "%",
	"^": "^", "**": "^", "√": "√", "∛": "∛", "°": "°", "|": "|",
	"(": "(", ")": ")", "[": "[", "]": "]", "{": "{", "}": "}", ",": ",", ";": ";", "\n": "\n", "where": ";",
	"=": "=", "==": "=", ":=": "=", "!=": "≠", "≠": "≠", "<": "<", ">": ">",
	"<=": "≤", "≤": "≤", "⩽": "≤", ">=": "≥", "≥": "≥", "⩾": "≥",
	"and": "and", "&": "and", "&&": "and", "∧": "and", "or": "or", "∨": "or", "not": "not", "!": "not", "¬": "not",
}

var (
	superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	fractions    = map[rune]float64{'½': 0.5, '⅓': 1.0 / 3, '⅔': 2.0 / 3, '¼': 0.25, '¾': 0.75}
)

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isInName(r rune) bool {
	return unicode.IsLetter(r) || isDigit(r) || r == '_' || '₀' <= r && r <= '₉'
}

// skip returns the end of the run of matching characters that starts at i.
func (s source) skip(i int, matches func(rune) bool) int {
	for i < len(s) && matches(s[i]) {
		i++
	}
	return i
}

func (s source) has(i int, anyOf string) bool { return i < len(s) && strings.ContainsRune(anyOf, s[i]) }

func (s source) tokens() ([]token, error) {
	var tokens []token
	for i := 0; i < len(s); {
		switch r := s[i]; {
		case r == '#':
			i = s.skip(i, func(r rune) bool { return r != '\n' })
		case r != '\n' && (unicode.IsSpace(r) || unicode.Is(unicode.Cf, r)):
			i++
		case r == '⁻' || slices.Contains(superscripts, r):
			tokens, i = s.appendSuperscript(tokens, i)
		default:
			t, end, err := s.token(i)
			if err != nil {
				return nil, err
			}
			tokens, i = append(tokens, t), end
		}
	}
	return tokens, nil
}

func (s source) token(i int) (t token, end int, err error) {
	switch r := s[i]; {
	case isDigit(r) || r == '.' && s.has(i+1, "0123456789"):
		return s.number(i)
	case fractions[r] != 0:
		return token{numberToken, string(r), fractions[r], i}, i + 1, nil
	case unicode.IsLetter(r) || r == '_':
		end = s.skip(i, isInName)
		if keyword, ok := spellings[strings.ToLower(string(s[i:end]))]; ok {
			return token{kind: symbolToken, text: keyword, at: i}, end, nil
		}
		return token{kind: nameToken, text: string(s[i:end]), at: i}, end, nil
	}
	for end = min(i+2, len(s)); end > i; end-- {
		if symbol, ok := spellings[string(s[i:end])]; ok {
			return token{kind: symbolToken, text: symbol, at: i}, end, nil
		}
	}
	return t, 0, s.errorAt(i, "%q has no meaning in a formula", s[i])
}

// number takes an e as an exponent only before digits: 1e-3x is x/1000, and 2e-x is 2·e − x.
func (s source) number(i int) (t token, end int, err error) {
	end = s.skip(i, func(r rune) bool { return isDigit(r) || r == '.' })
	if s.has(end, "eE") {
		digits := end + 1
		if s.has(digits, "+-−") {
			digits++
		}
		if last := s.skip(digits, isDigit); last > digits {
			end = last
		}
	}
	text := string(s[i:end])
	value, err := strconv.ParseFloat(strings.ReplaceAll(text, "−", "-"), 64)
	if err != nil {
		return t, 0, s.errorAt(i, "%q is not a number that can be used", text)
	}
	return token{numberToken, text, value, i}, end, nil
}

func (s source) appendSuperscript(tokens []token, start int) (_ []token, end int) {
	tokens, end = append(tokens, token{kind: symbolToken, text: "^", at: start}), start
	if s[end] == '⁻' {
		tokens, end = append(tokens, token{kind: symbolToken, text: "-", at: start}), end+1
	}
	first, value := end, 0.0
	for ; end < len(s) && slices.Contains(superscripts, s[end]); end++ {
		value = 10*value + float64(slices.Index(superscripts, s[end]))
	}
	if end > first {
		tokens = append(tokens, token{numberToken, string(s[first:end]), value, first})
	}
	return tokens, end
}
