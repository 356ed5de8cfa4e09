package formula

import (
	"maps"
	"slices"
	"strings"
	"unicode"
)

// maxRunTogether is the longest word that is tried as several names.
const maxRunTogether = 24

// coordinateAxis returns 0, 1 or 2 for x, y or z in either case, and otherwise −1.
func coordinateAxis(name string) int {
	return slices.Index([]string{"x", "y", "z"}, strings.ToLower(name))
}

// isOwn reports whether the user gave the name its meaning.
func (p *program) isOwn(name string, within *definition) bool {
	_, isGiven := p.given[name]
	return isGiven || p.definitions[name] != nil || slices.Contains(within.arguments, name)
}

func (p *program) isKnown(name string, within *definition) bool {
	_, isConstant := constants[name]
	return isConstant || coordinateAxis(name) >= 0 || isFunction(name) || p.isOwn(name, within)
}

// isLetter accepts what may be a parameter without being defined: a, R, r1, k_max.
// It leaves out x2, where a power is likelier.
func isLetter(word []rune) bool {
	return unicode.IsLetter(word[0]) && (len(word) == 1 || word[1] == '_' ||
		coordinateAxis(string(word[0])) < 0 && !slices.ContainsFunc(word[1:], unicode.IsLetter))
}

// splitWords returns a definition's body with words such as xy, 2πx and sinx taken apart.
func (p *program) splitWords(d *definition) ([]token, error) {
	var body []token
	for _, t := range d.body {
		if t.kind != nameToken || p.isKnown(t.text, d) || isLetter([]rune(t.text)) {
			body = append(body, t)
			continue
		}
		names := p.split([]rune(t.text), d)
		if names == nil {
			return nil, p.source.errorAt(t.at, "unknown name %s%s", t, p.hint(t.text, d))
		}
		for _, name := range names {
			body = append(body, token{kind: nameToken, text: name, at: t.at})
			t.at += len([]rune(name))
		}
	}
	return body, nil
}

// split reads a word as known names run together, or as a coefficient before coordinates.
func (p *program) split(word []rune, within *definition) []string {
	if len(word) > maxRunTogether {
		return nil
	}
	from := make([][]string, len(word)+1) // the names that make up each tail
	from[len(word)] = []string{}
	for start := len(word) - 1; start >= 0; start-- {
		for end := len(word); end > start && from[start] == nil; end-- {
			if name := string(word[start:end]); from[end] != nil && p.isKnown(name, within) {
				from[start] = append([]string{name}, from[end]...)
			}
		}
	}
	if from[0] == nil && unicode.IsLetter(word[0]) && strings.Trim(string(word[1:]), "xyzXYZ") == "" {
		return strings.Split(string(word), "")
	}
	return from[0]
}

// hint suggests what an unknown word may have meant.
func (p *program) hint(word string, within *definition) string {
	if coordinateAxis(word[:1]) >= 0 && strings.Trim(word[1:], "0123456789") == "" {
		return "; for a power write " + word[:1] + "^" + word[1:]
	}
	best, least := "", len(word)/3+1
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(p.definitions)), slices.Sorted(maps.Keys(p.given)),
		within.arguments, slices.Sorted(maps.Keys(functions))) {
		if len(word) > maxRunTogether || len(name) > maxRunTogether {
			continue
		}
		if d := editDistance(strings.ToLower(word), strings.ToLower(name)); d < least {
			best, least = name, d
		}
	}
	if best == "" {
		return "; to make it a parameter, define it first: " + word + " = 1; …"
	}
	return `; did you mean "` + best + `"?`
}

// editDistance counts the insertions, deletions, changes and swaps that turn a into b.
func editDistance(a, b string) int {
	var d [maxRunTogether*2 + 1][maxRunTogether*2 + 1]int // lower case may take more bytes
	for i := range len(a) + 1 {
		for j := range len(b) + 1 {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			d[i][j] = min(d[i-1][j], d[i][j-1], d[i-1][j-1]) + 1
			if a[i-1] == b[j-1] {
				d[i][j] = d[i-1][j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
