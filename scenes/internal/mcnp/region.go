package mcnp

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"kontur/csg"
	"kontur/csg/geom"
)

const (
	// maxCopiedSides limits the sides of surfaces that "#", LIKE and shortcuts
	// add to those written out. Each "#" can double them.
	maxCopiedSides = 10_000_000
	maxParentheses = 1000
	// A surface s of a cell c with TRCL is known elsewhere as movedNumbering·c + s.
	movedNumbering = 1000
)

// part is one of the terms whose intersection is a cell.
type part struct {
	region csg.Region
	// excluded is the cell n, if the term is "#n".
	excluded *cellCard
}

// regionOf builds a cell's region once. It returns false for a cell that is waiting for itself.
func (r *reader) regionOf(c *cellCard) bool {
	return r.follow(c, &c.building, func() {
		if len(c.geometry) == 0 || c.copied && (c.failed || !r.spend(c, len(c.geometry))) {
			return
		}
		p := regionParser{reader: r, cell: c}
		p.words = p.withoutShortcuts(c.geometry)
		p.excluded = p.excludedCells()
		if c.parts = p.union(); len(p.words) > 0 {
			p.fail("unexpected %q in the geometry", p.words[0].text)
		}
		c.region = intersect(c.parts)
	})
}

// spend takes copied sides from what the limit has left.
func (r *reader) spend(c *cellCard, sides int) bool {
	if r.spareSides >= 0 && sides > r.spareSides {
		c.errorf("\"#\", LIKE and shortcuts expand to more than the limit of %d sides of surfaces", maxCopiedSides)
	}
	r.spareSides = max(r.spareSides-sides, -1)
	return r.spareSides >= 0
}

func intersect(parts []part) csg.Region {
	terms := make([]csg.Region, len(parts))
	for i, p := range parts {
		terms[i] = p.region
	}
	return csg.And(terms...)
}

func countSides(r csg.Region) int {
	n := 1
	for _, term := range r.Terms {
		n += countSides(term)
	}
	return n
}

type regionParser struct {
	*reader
	cell  *cellCard
	words []word
	depth int
	// excluded has the cells that the whole region keeps out of.
	excluded map[*cellCard]bool
}

// fail ends the parse, at the first mistake of syntax.
func (p *regionParser) fail(format string, args ...any) {
	if p.depth >= 0 {
		p.cell.errorAt(p.line(), format, args...)
	}
	p.words, p.depth = nil, math.MinInt/2
}

func (p *regionParser) line() int {
	if len(p.words) == 0 || p.cell.copied {
		return p.cell.at.Line
	}
	return p.words[0].line
}

func (p *regionParser) accept(text string) bool {
	found := len(p.words) > 0 && p.words[0].text == text
	if found {
		p.words = p.words[1:]
	}
	return found
}

func (p *regionParser) withoutShortcuts(words []word) []word {
	var plain []word
	for i, w := range words {
		if _, kind := w.shortcut(); kind == "" {
			plain = append(plain, w)
			continue
		}
		if len(plain) == 0 || p.spareSides < 0 {
			p.fail("%s has no surface before it", w.text)
			return nil
		}
		around := []word{plain[len(plain)-1], w}
		if _, kind := w.shortcut(); (kind == "i" || kind == "log") && i+1 < len(words) {
			around = append(around, words[i+1])
		}
		values := p.cell.values(around, maxCopiedSides)
		if values == nil || !p.spend(p.cell, len(values)) {
			p.depth = math.MinInt / 2
			return nil
		}
		for _, x := range values[1 : len(values)-(len(around)-2)] {
			plain = append(plain, word{strconv.FormatFloat(x, 'g', 12, 64), w.line})
		}
	}
	return plain
}

// excludedCells finds each "#n" outside all parentheses, unless there is a ":" too.
func (p *regionParser) excludedCells() map[*cellCard]bool {
	var excluded map[*cellCard]bool
	depth := 0
	for i, w := range p.words {
		switch {
		case w.text == "(":
			depth++
		case w.text == ")":
			depth--
		case depth == 0 && w.text == ":":
			return nil
		case depth == 0 && w.text == "#":
			if id, ok := firstInteger(p.words[i+1:]); ok && p.cells[id] != nil {
				if excluded == nil {
					excluded = map[*cellCard]bool{}
				}
				excluded[p.cells[id]] = true
			}
		}
	}
	return excluded
}

// union returns the terms of an intersection; a true union is one term.
func (p *regionParser) union() []part {
	parts := p.intersection()
	if !p.accept(":") {
		return parts
	}
	terms := []csg.Region{intersect(parts), intersect(p.intersection())}
	for p.accept(":") {
		terms = append(terms, intersect(p.intersection()))
	}
	return []part{{region: csg.Or(terms...)}}
}

func (p *regionParser) intersection() []part {
	parts := []part{p.term()}
	for len(p.words) > 0 && p.words[0].text != ":" && p.words[0].text != ")" {
		parts = append(parts, p.term())
	}
	return parts
}

func (p *regionParser) term() part {
	negated := p.accept("#")
	switch {
	case len(p.words) == 0:
		p.fail("the geometry ends where a surface should follow")
		return part{}
	case p.accept("("):
		if p.depth++; p.depth > maxParentheses {
			p.fail("parentheses are nested deeper than the limit of %d", maxParentheses)
		}
		region := intersect(p.union())
		if p.depth--; !p.accept(")") {
			p.fail("a \")\" is missing")
		}
		if negated && p.spend(p.cell, countSides(region)) {
			region = region.Complement()
		}
		return part{region: region}
	case negated:
		return p.otherCell()
	}
	return part{region: p.side()}
}

// otherCell reads the n of "#n". What n and this cell both keep out of is left
// out of n, or a deck whose cells each exclude all earlier ones would double in
// size with every cell.
func (p *regionParser) otherCell() part {
	id, err := strconv.Atoi(p.words[0].text)
	if err != nil || id < 0 {
		p.fail("\"#\" must be followed by a cell's number or a \"(\", not %q", p.words[0].text)
		return part{}
	}
	other, line := p.cells[id], p.line()
	p.words = p.words[1:]
	switch {
	case other == nil:
		p.cell.errorAt(line, "cell %d, after \"#\", is not defined", id)
		return part{}
	case !p.regionOf(other):
		p.cell.errorAt(line, "#%d makes the cell depend on itself", id)
		return part{}
	case p.spareSides < 0:
		return part{}
	case p.cell.trcl != geom.Identity():
		p.cell.notef("its TRCL does not move #%d, as in other readers; the manual does not say", id)
	}
	region := intersect(slices.DeleteFunc(slices.Clone(other.parts), func(t part) bool { return p.excluded[t.excluded] }))
	if !p.spend(p.cell, countSides(region)) {
		return part{}
	}
	return part{region.Complement(), other}
}

// side reads a signed surface or facet.
func (p *regionParser) side() csg.Region {
	text, line := p.words[0].text, p.line()
	unsigned, negative := strings.CutPrefix(text, "-")
	if !negative {
		unsigned = strings.TrimPrefix(text, "+")
	}
	number, digits, _ := strings.Cut(unsigned, ".")
	id, err := strconv.ParseUint(number, 10, 31)
	facet, facetErr := strconv.ParseUint("0"+digits, 10, 31)
	if err != nil || facetErr != nil {
		p.fail("unexpected %q in the geometry", text)
		return csg.Region{}
	}
	p.words = p.words[1:]
	region := p.inside(int(id), int(facet), line)
	if p.cell.trcl != geom.Identity() {
		region = p.pool.place(region, p.cell.trcl)
	}
	if negative {
		return region
	}
	return region.Complement()
}

// inside returns the negative side of a surface or, if facet is not 0, of one of its facets.
func (p *regionParser) inside(id, facet, line int) csg.Region {
	s, move := p.surfaces[id], geom.Identity()
	if owner := p.cells[id/movedNumbering]; s == nil && owner != nil && owner.trcl != move {
		s, move = p.surfaces[id%movedNumbering], owner.trcl
		if s != nil && owner.id >= movedNumbering {
			p.cell.notef("surface %d is taken as one that cell %d moves; the manual may allow that only for cells below 1000", id, owner.id)
		}
	}
	switch {
	case s == nil:
		p.cell.errorAt(line, "surface %d is not defined", id)
		return csg.Region{}
	case s.failed:
		p.cell.failed = true
		return csg.Region{}
	case facet > len(s.facets):
		p.cell.errorAt(line, "surface %d has no facet %d", id, facet)
		return csg.Region{}
	}
	region := s.inside
	if facet > 0 {
		region = s.facets[facet-1]
	}
	if facet == 1 && s.mnemonic == "trc" {
		p.cell.notef("facet %d.1 is taken as both sheets of the cone; the manual does not say", id)
	}
	if move != geom.Identity() {
		return p.pool.place(region, move)
	}
	return region
}
