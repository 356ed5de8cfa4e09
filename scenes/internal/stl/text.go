package stl

import (
	"strings"

	"kontur/scenes/internal/soup"
	"kontur/scenes/internal/text"
)

type parser struct {
	*soup.Soup
	words *text.Words
	// corners has the vertices of the facet that is open.
	corners          []uint32
	inFacet, inSolid bool
}

func readText(name, content string) (*soup.Soup, error) {
	p := &parser{Soup: &soup.Soup{Format: "text STL"}, words: text.NewWords(name, content, 1)}
	for word := p.words.Next(); word != ""; word = p.words.Next() {
		if err := p.keyword(strings.ToLower(word)); err != nil {
			return nil, err
		}
	}
	if p.inFacet {
		return nil, p.words.Errorf("the file ends inside a facet")
	}
	if p.inSolid {
		p.Notes = append(p.Notes, "the file has no endsolid, so it may be cut short")
	}
	return p.Soup, nil
}

func (p *parser) keyword(word string) error {
	if word == "end" { // as in "end facet"
		word += strings.ToLower(p.words.Next())
	}
	switch {
	case word == "vertex" && p.inFacet:
		return p.vertex()
	case (word == "outer" || word == "loop" || word == "endloop") && p.inFacet:
	case word == "normal" && p.inFacet:
		p.skipUntil("outer", "vertex") // it is never trusted, and may be no number at all
	case word == "endfacet" && p.inFacet:
		p.inFacet = false
		if err := p.AddFace(p.corners); err != nil {
			return p.words.Errorf("%w", err)
		}
	case p.inFacet:
		return p.words.Errorf("want vertex or endfacet, not %s", text.Quote(word))
	case word == "facet":
		p.inFacet, p.corners = true, p.corners[:0]
	case word == "solid":
		p.inSolid = true
		p.StartObject(p.solidName())
	case word == "endsolid":
		p.inSolid = false
		p.words.RestOfLine()
	case word == "color" || word[0] == '#' || word[0] == ';':
		p.words.RestOfLine()
	default:
		return p.words.Errorf("want solid, facet or endsolid, not %s", text.Quote(word))
	}
	return nil
}

// skipUntil returns the rest of the line's words before any of stops.
func (p *parser) skipUntil(stops ...string) (skipped []string) {
	for {
		ahead := *p.words
		word := ahead.Next()
		for _, stop := range stops {
			if word == "" || ahead.Line() != p.words.Line() || strings.EqualFold(word, stop) {
				return skipped
			}
		}
		*p.words, skipped = ahead, append(skipped, word)
	}
}

// solidName is the rest of the line, unless the whole file is on it.
func (p *parser) solidName() string {
	if ahead := *p.words; !strings.Contains(strings.ToLower(ahead.RestOfLine()), "endfacet") {
		return strings.Clone(p.words.RestOfLine())
	}
	return strings.Join(p.skipUntil("facet"), " ")
}

func (p *parser) vertex() error {
	p.corners = append(p.corners, uint32(len(p.Vertices)))
	return p.ReadVertex(p.words)
}
