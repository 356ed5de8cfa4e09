package csg

import (
	"fmt"
	"strings"
	"unicode"
)

// maxRegionDepth limits the nesting of parentheses and complements.
const maxRegionDepth = 1000

// ParseRegion reads a region as scene files and OpenMC write it. "-s" is the
// region that inside returns for the name s, and "+s" or "s" is the rest of
// space. Binding, tightest first: parentheses; "~"; "&", "∩" or a blank; "|" or
// "∪". Empty text is all space. An error gives its column.
func ParseRegion(text string, inside func(name string) (Region, error)) (Region, error) {
	p := regionParser{text: []rune(text), inside: inside}
	if p.peek() == 0 && p.at == len(p.text) {
		return Region{}, nil
	}
	r := p.union()
	if p.peek(); p.at < len(p.text) {
		p.fail(fmt.Errorf("unexpected %q", p.text[p.at]))
	}
	return r, p.err
}

type regionParser struct {
	text      []rune
	at, depth int
	inside    func(name string) (Region, error)
	err       error
}

// fail records the first error and ends the input, so that every loop stops.
func (p *regionParser) fail(err error) {
	if p.err == nil {
		p.err = fmt.Errorf("column %d of the region: %w", p.at+1, err)
	}
	p.at = len(p.text)
}

// peek skips blanks and returns the next character, or 0 at the end.
func (p *regionParser) peek() rune {
	for ; p.at < len(p.text); p.at++ {
		if !unicode.IsSpace(p.text[p.at]) {
			return p.text[p.at]
		}
	}
	return 0
}

func (p *regionParser) accept(oneOf string) bool {
	found := strings.ContainsRune(oneOf, p.peek())
	if found {
		p.at++
	}
	return found
}

func (p *regionParser) union() Region {
	terms := []Region{p.intersection()}
	for p.accept("|∪") {
		terms = append(terms, p.intersection())
	}
	return Or(terms...)
}

func (p *regionParser) intersection() Region {
	terms := []Region{p.term()}
	for p.accept("&∩") || !strings.ContainsRune("|∪)\x00", p.peek()) {
		terms = append(terms, p.term())
	}
	return And(terms...)
}

func (p *regionParser) term() Region {
	if p.depth++; p.depth > maxRegionDepth {
		p.fail(fmt.Errorf("nested deeper than the limit of %d", maxRegionDepth))
		return Region{}
	}
	defer func() { p.depth-- }()
	switch {
	case p.accept("~"):
		return p.term().Complement()
	case p.accept("("):
		r := p.union()
		if !p.accept(")") {
			p.fail(fmt.Errorf("a %q is missing", ')'))
		}
		return r
	case p.accept("-−"):
		return p.named()
	}
	p.accept("+")
	return p.named().Complement()
}

func (p *regionParser) named() Region {
	end := p.at
	for end < len(p.text) && (unicode.IsLetter(p.text[end]) || unicode.IsDigit(p.text[end]) || p.text[end] == '_') {
		end++
	}
	if end == p.at {
		p.fail(fmt.Errorf("expected a surface"))
		return Region{}
	}
	r, err := p.inside(string(p.text[p.at:end]))
	if err != nil {
		p.fail(err)
		return Region{}
	}
	p.at = end
	return r
}
