// Package obj reads the polygons of Wavefront OBJ files.
package obj

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"kontur/scenes/internal/soup"
	"kontur/scenes/internal/text"
)

// Recognises reports whether a file's name, in lower case, is an OBJ file's.
func Recognises(name string) bool { return strings.HasSuffix(name, ".obj") }

// appearance lists the statements that say nothing about the shape of a surface.
var appearance = strings.Fields(`vt vn vp s mg usemtl mtllib usemap maplib l p bevel c_interp d_interp lod shadow_obj trace_obj
	cstype deg bmat step curv curv2 parm trim hole scrv sp end con ctech stech`)

type parser struct {
	*soup.Soup
	corners []uint32
	// hasObjects is set by an o statement, after which g only groups an object's faces.
	hasObjects bool
	// highest is the greatest vertex number in a face, and highestLine its place.
	highest, highestLine int
	skipped              []string
}

// Read reads a file of the given size.
func Read(name string, r io.Reader, size int64) (*soup.Soup, error) {
	content, err := text.ReadAll(name, r, size)
	if err != nil {
		return nil, err
	}
	p := &parser{Soup: &soup.Soup{Format: "OBJ"}}
	for line := 1; content != ""; {
		statement, rest, lines := nextStatement(content)
		if err := p.statement(text.NewWords(name, statement, line)); err != nil {
			return nil, err
		}
		content, line = rest, line+lines
	}
	if p.highest > len(p.Vertices) {
		return nil, text.Errorf(name, p.highestLine, "a face has vertex %d, but the file has only %d", p.highest, len(p.Vertices))
	}
	if len(p.skipped) > 0 {
		p.Notes = append(p.Notes, "only polygons are read, so these statements are skipped: "+strings.Join(p.skipped, ", "))
	}
	return p.Soup, nil
}

// nextStatement returns a line without its comment, joined to the next if it ends with a backslash.
func nextStatement(content string) (statement, rest string, lines int) {
	var joined strings.Builder
	for rest = content; ; {
		statement, rest, _ = strings.Cut(rest, "\n")
		statement, _, _ = strings.Cut(statement, "#")
		start, continues := strings.CutSuffix(strings.TrimRight(statement, " \t"), `\`)
		if lines++; !continues && lines == 1 {
			return statement, rest, lines
		}
		if joined.WriteString(start + " "); !continues {
			return joined.String(), rest, lines
		}
	}
}

func (p *parser) statement(words *text.Words) error {
	switch keyword := strings.ToLower(words.Next()); keyword {
	case "":
	case "v":
		return p.ReadVertex(words) // a weight or a colour may follow
	case "f", "fo":
		return p.face(words)
	case "o", "g":
		if p.hasObjects = p.hasObjects || keyword == "o"; keyword == "o" || !p.hasObjects {
			p.StartObject(strings.Clone(words.RestOfLine()))
		}
	default:
		if !slices.Contains(appearance, keyword) {
			p.skip(text.Quote(keyword))
		}
	}
	return nil
}

// skip remembers the first few kinds of statement that are not read.
func (p *parser) skip(what string) {
	const maxNamed = 8
	if !slices.Contains(p.skipped, what) && len(p.skipped) < maxNamed {
		p.skipped = append(p.skipped, what)
	}
}

// face reads corners of the forms v, v/vt, v//vn and v/vt/vn. A negative v counts
// back from the latest vertex.
func (p *parser) face(words *text.Words) error {
	p.corners = p.corners[:0]
	for word := words.Next(); word != ""; word = words.Next() {
		number, _, _ := strings.Cut(word, "/")
		v, err := strconv.Atoi(number)
		if v < 0 {
			v += len(p.Vertices) + 1
		}
		if err != nil || v < 1 || v > soup.MaxTriangles {
			return words.Errorf("%s names no vertex: they count from 1, or back from −1 among the %d so far", text.Quote(word), len(p.Vertices))
		}
		if v > p.highest {
			p.highest, p.highestLine = v, words.Line()
		}
		p.corners = append(p.corners, uint32(v-1))
	}
	if len(p.corners) < 3 { // as Blender once wrote loose edges
		p.skip(`"f" with under three corners`)
		return nil
	}
	if err := p.AddFace(p.corners); err != nil {
		return words.Errorf("%w", err)
	}
	return nil
}
