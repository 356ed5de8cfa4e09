package mcnp

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// word is a number, a shortcut, a name or one punctuation mark, in lower case.
type word struct {
	text string
	line int
}

const punctuation = "():#,"

// scan appends the words of a line. "=" counts as a blank.
func scan(words []word, data string, line int) []word {
	isGap := func(r rune) bool { return r == '=' || unicode.IsSpace(r) }
	for data = strings.ToLower(data); ; {
		if data = strings.TrimLeftFunc(data, isGap); data == "" {
			return words
		}
		end := strings.IndexFunc(data, func(r rune) bool { return isGap(r) || strings.ContainsRune(punctuation, r) })
		if end < 0 {
			end = len(data)
		}
		w := word{data[:max(end, 1)], line}
		if data = data[len(w.text):]; w.isName() {
			var particles string
			particles, data = cutParticles(data)
			w.text += particles
		}
		words = append(words, w)
	}
}

// cutParticles takes a list such as ":n,p" off the start of data. A particle is
// any one character, "#" among them.
func cutParticles(data string) (particles, rest string) {
	for separator := ":"; ; separator = "," {
		after, found := strings.CutPrefix(strings.TrimLeftFunc(data, unicode.IsSpace), separator)
		after = strings.TrimLeftFunc(after, unicode.IsSpace)
		if !found || after == "" {
			return particles, data
		}
		_, size := utf8.DecodeRuneInString(after)
		particles, data = particles+separator+after[:size], after[size:]
	}
}

// isName reports whether the word is a keyword, a mnemonic or a card's name.
func (w word) isName() bool {
	name := strings.TrimPrefix(w.text, "*")
	if name == "" || name[0] < 'a' || name[0] > 'z' {
		return false
	}
	_, kind := w.shortcut()
	return kind == ""
}

func (w word) isComma() bool { return w.text == "," }

// name is a word such as "*tr5" or "wwn2:n,p", taken apart.
type name struct {
	stem, particles string
	// index is -1 if there is none.
	index   int
	starred bool
}

func (w word) name() name {
	head, particles, _ := strings.Cut(w.text, ":")
	n := name{stem: strings.Trim(head, "*"), particles: strings.ReplaceAll(particles, ",", ""), index: -1}
	n.starred = n.stem != head
	letters := strings.TrimRight(n.stem, "0123456789")
	if index, err := strconv.Atoi(n.stem[len(letters):]); err == nil {
		n.stem, n.index = letters, index
	}
	return n
}

// number reads a real as Fortran does, where 1.5-3 and 1.5d-3 are 0.0015.
func (w word) number() (float64, bool) {
	text := w.text
	if len(text) <= 3 { // most of a voxel phantom
		if n, err := strconv.Atoi(text); err == nil {
			return float64(n), true
		}
	}
	if strings.Trim(text, "0123456789+-.ed") != "" {
		return 0, false
	}
	if sign := strings.LastIndexAny(text, "+-"); sign > 0 && text[sign-1] != 'e' && text[sign-1] != 'd' {
		text = text[:sign] + "e" + text[sign:]
	}
	x, err := strconv.ParseFloat(strings.Replace(text, "d", "e", 1), 64)
	return x, err == nil
}

func (w word) integer() (int, bool) {
	x, isNumber := w.number()
	n, isWhole := whole(x)
	return n, isNumber && isWhole
}

// whole allows for the rounding in an interpolated entry.
func whole(x float64) (int, bool) {
	const interpolated = 1e-6
	if nearest := math.Round(x); math.Abs(x-nearest) < interpolated && math.Abs(x) <= math.MaxInt32 {
		return int(nearest), true
	}
	return 0, false
}
