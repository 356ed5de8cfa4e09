package mcnp

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"kontur/csg"
	"kontur/csg/geom"
)

// maxReferences limits a chain of cells that are LIKE, or the complement of, the next.
const maxReferences = 10_000

// progress is how far a step on a cell is, which finds the cells that depend on themselves.
type progress uint8

const (
	notStarted progress = iota
	started
	finished
)

// cellCard is a cell as the deck gives it.
type cellCard struct {
	*subject
	id    int
	card  *card
	words []word // after the number
	cellSpec

	reading, building progress
	// copied marks a LIKE cell, whose geometry stands on another card.
	copied bool
	parts  []part
	region csg.Region
}

// cellSpec is what LIKE copies.
type cellSpec struct {
	material, universe, lattice int
	geometry                    []word
	trcl                        geom.Affine
	fill                        *fillSpec
	importance                  map[rune]float64 // by particle
}

// isOutside reports whether every particle that has an importance here is killed.
func (c *cellCard) isOutside() bool {
	for _, importance := range c.importance {
		if importance != 0 {
			return false
		}
	}
	return len(c.importance) > 0
}

func (r *reader) declareCell(c *card) {
	id, words, ok := r.cardNumber(c, c.words(), "cell")
	if !ok {
		return
	}
	cell := &cellCard{subject: r.subject(c, "cell %d", id), id: id, card: c, words: words}
	cell.trcl, cell.importance = geom.Identity(), map[rune]float64{}
	if first := r.cells[id]; first != nil {
		cell.errorf("duplicate number, first defined at %s", first.at)
	} else {
		r.cells[id] = cell
	}
	r.order = append(r.order, cell)
}

// follow runs a step on a cell once. It returns false for a cell that is waiting for itself.
func (r *reader) follow(c *cellCard, state *progress, step func()) bool {
	if *state == notStarted {
		*state = started
		if r.references++; r.references > maxReferences {
			c.errorf("cells refer to each other deeper than the limit of %d", maxReferences)
		} else {
			step()
		}
		r.references--
		*state = finished
	}
	return *state == finished
}

func (r *reader) readCell(c *cellCard) {
	r.follow(c, &c.reading, func() {
		if len(c.words) > 0 && c.words[0].text == "like" {
			r.readKeywords(c, r.readLike(c, c.words[1:]))
		} else {
			r.readKeywords(c, c.readBody(c.words))
		}
	})
}

// readLike returns the keywords after BUT.
func (r *reader) readLike(c *cellCard, words []word) []word {
	id, ok := firstInteger(words)
	if !ok || len(words) < 2 || !words[1].isName() {
		c.errorf("expected LIKE, a cell's number and BUT")
		return nil
	}
	if words = words[1:]; words[0].text == "but" {
		words = words[1:]
	} else {
		c.notef("LIKE has no BUT")
	}
	original := r.cells[id]
	if original == nil {
		c.errorf("cell %d, which it is like, is not defined", id)
		return words
	}
	if r.readCell(original); original.reading != finished {
		c.errorf("is like cell %d, and so like itself", id)
		return words
	}
	c.cellSpec, c.copied, c.failed = original.cellSpec, true, c.failed || original.failed
	c.importance = maps.Clone(c.importance)
	return words
}

// readBody takes the material, the density and the geometry, and returns the keywords.
func (c *cellCard) readBody(words []word) []word {
	material, ok := firstInteger(words)
	if !ok || material < 0 {
		c.errorf("the material's number is missing or negative; void is 0, and the outside world has IMP=0")
		return nil
	}
	c.material, words = material, words[1:]
	if material != 0 && len(words) > 0 {
		if _, isNumber := words[0].number(); !isNumber {
			c.errorf("the density %q is not a number", words[0].text)
			return nil
		}
		words = words[1:]
	}
	end := nextName(words)
	if c.geometry = words[:end]; end == 0 {
		c.errorf("has no geometry")
	}
	return words[end:]
}

func nextName(words []word) int {
	if i := slices.IndexFunc(words, word.isName); i >= 0 {
		return i
	}
	return len(words)
}

// physicsKeywords take one value, and do not change the geometry.
var physicsKeywords = []string{
	"vol", "pwt", "ext", "fcl", "wwn", "dxc", "nonu", "pd", "tmp", "elpt", "cosy", "bflcl", "unc", "rho",
}

func (r *reader) readKeywords(c *cellCard, words []word) {
	for len(words) > 0 {
		keyword, n := words[0], words[0].name()
		end := 1 + nextName(words[1:])
		if n.stem == "ext" && end == 1 && len(words) > 1 {
			end++ // its value may start with a letter
		}
		values := words[1:end]
		words = words[end:]
		if slices.ContainsFunc(values, word.isComma) {
			values = slices.DeleteFunc(slices.Clone(values), word.isComma)
		}
		switch isPhysics := slices.Contains(physicsKeywords, n.stem); {
		case isPhysics && len(values) <= 1:
		case !isPhysics && (n.index >= 0 || !slices.Contains([]string{"imp", "u", "lat", "mat", "trcl", "fill"}, n.stem)):
			c.errorAt(keyword.line, "unknown keyword %q", keyword.text)
		case len(values) == 0:
			c.errorAt(keyword.line, "%s has no value", strings.ToUpper(keyword.text))
		case n.stem == "fill":
			c.fill = r.readFill(c.subject, values, n.starred)
		case n.stem == "trcl":
			if last := len(values) - 1; values[0].text == "(" && values[last].text == ")" {
				values = values[1:last]
			}
			c.trcl = r.move(c.subject, values, n.starred)
		case n.stem == "imp" && len(values) > 1 && len(values) == utf8.RuneCountInString(n.particles):
			r.setImportances(c, n.particles, values)
		case len(values) > 1:
			c.errorAt(values[1].line, "%s takes one value, but %q follows it", strings.ToUpper(keyword.text), values[1].text)
		default:
			for _, e := range c.entries(values, 1) {
				r.set(c, c.subject, n, e)
			}
		}
	}
}

// setImportances reads a value for each particle, as in "imp:e,p,n 1 1 0".
func (r *reader) setImportances(c *cellCard, particles string, values []word) {
	list := []rune(particles)
	for i, e := range c.entries(values, len(list)) {
		r.set(c, c.subject, name{stem: "imp", particles: string(list[i])}, e)
	}
}

// set gives a cell one value of a parameter, from its own card or from a data card s.
func (r *reader) set(c *cellCard, s *subject, n name, e entry) {
	if e.isJump() {
		return
	}
	switch n.stem {
	case "imp":
		if n.particles == "" {
			n.particles = "n"
		}
		for _, particle := range n.particles {
			c.importance[particle] = e.value
		}
	case "u":
		id := s.integer(e, "the universe")
		c.universe = max(id, -id)
	case "mat":
		if c.material = s.integer(e, "the material"); c.material < 0 {
			s.errorf("the material's number is negative")
		}
	case "lat":
		if c.lattice = s.integer(e, "LAT"); c.lattice < 0 || c.lattice > 2 {
			s.errorf("LAT must be 1 or 2")
			c.failed = true
		}
	case "trcl":
		c.trcl = r.numberedMove(s, s.integer(e, "the transformation"))
	case "fill":
		c.fill = &fillSpec{entries: []entry{e}, inDegrees: n.starred}
	}
}
