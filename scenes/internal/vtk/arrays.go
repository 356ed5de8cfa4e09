package vtk

import (
	"strconv"
	"strings"

	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// array is a run of tuples in the file.
type array struct {
	name                       string
	kind                       scalar.Type
	components, tuples         int
	isColour, onCells, inField bool
	part                       volume.Part
}

func typeNamed(name string) scalar.Type {
	switch name = strings.ToLower(name); name {
	case "long":
		return scalar.Int64
	case "unsigned_long":
		return scalar.Uint64
	case "vtkidtype":
		return scalar.Int32
	}
	return scalar.TypeNamed(strings.ReplaceAll(strings.TrimPrefix(name, "vtktype"), "_", " "))
}

// attribute reads a line such as "SCALARS density float 1" and the data after it.
func (p *parser) attribute(keyword string, words []string) error {
	words = append(words, "", "", "") // so that what is absent reads as empty
	a, typeName, count := array{name: words[1], tuples: p.tuples}, words[2], "1"
	colourType := map[volume.Encoding]string{volume.Text: "float", volume.Raw: "unsigned_char"}[p.encoding]
	switch keyword {
	case "SCALARS":
		if words[3] != "" {
			count = words[3]
		}
	case "COLOR_SCALARS":
		typeName, count, a.isColour = colourType, words[2], true
	case "LOOKUP_TABLE":
		typeName, count = colourType, "4"
		a.tuples, _ = strconv.Atoi(words[2]) // a line with no size only names a table
	case "VECTORS", "NORMALS":
		count = "3"
	case "TENSORS6":
		count = "6"
	case "TENSORS":
		count = "9"
	case "TEXTURE_COORDINATES":
		typeName, count = words[3], words[2]
	case "GLOBAL_IDS", "PEDIGREE_IDS":
	default:
		return p.lines.Errorf("unknown keyword %s", text.Quote(words[0]))
	}
	if keyword == "SCALARS" && p.lines.NextStarts("LOOKUP_TABLE") {
		if _, err := p.lines.Need("the samples"); err != nil {
			return err
		}
	}
	return p.data(a, typeName, count, keyword == "SCALARS" || a.isColour)
}

// field reads "FIELD name n" and its n arrays.
func (p *parser) field(words []string) error {
	n, err := strconv.Atoi(words[len(words)-1])
	if err != nil {
		return p.lines.Errorf("FIELD should end with the number of its arrays")
	}
	for n > 0 && (p.found == nil || p.found.onCells) {
		line, err := p.lines.Need("an array of the FIELD")
		if err != nil {
			return err
		}
		switch words := strings.Fields(line); {
		case strings.EqualFold(line, "METADATA"):
			err = p.skipMetadata()
		case strings.EqualFold(line, "NULL_ARRAY"):
			n--
		case len(words) != 4:
			return p.lines.Errorf("%s should be a name, components, tuples and a type", text.Quote(line))
		case strings.HasSuffix(strings.ToLower(words[3]), "string"):
			err = p.skipStrings(words[1] + " " + words[2])
			n--
		default:
			tuples, _ := strconv.Atoi(words[2]) // without a count, the data fail as keywords
			err = p.data(array{name: words[0], tuples: tuples, inField: true}, words[3], words[1], words[1] == "1" && p.tuples > 0)
			n--
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// skipStrings passes over an array of strings with the given components and tuples.
func (p *parser) skipStrings(counts string) error {
	sizes, err := text.Integers(counts, 2)
	if err != nil {
		return p.lines.Errorf("%w", err)
	}
	for n := sizes[0] * sizes[1]; n > 0 && err == nil; n-- {
		if p.encoding == volume.Text {
			_, err = p.lines.Next()
		} else {
			err = p.skipBinaryString()
		}
	}
	if volume.IsEnd(err) {
		return p.lines.Errorf("truncated: the file ends within an array")
	}
	return err
}

// skipBinaryString reads a length, whose two highest bits say that it takes 8, 4, 2 or 1 bytes.
func (p *parser) skipBinaryString() error {
	b, err := p.lines.Byte()
	length := int64(b & 0x3f)
	for more := 8>>(b>>6) - 1; more > 0 && err == nil; more-- {
		b, err = p.lines.Byte()
		length = length<<8 | int64(b)
	}
	p.lines.Skip(length)
	return err
}

// isBookkeeping reports whether an array is one that VTK's filters add for themselves.
func isBookkeeping(name string) bool {
	return strings.HasPrefix(name, "vtkGhost") || strings.HasPrefix(name, "vtkOriginal") || name == "vtkValidPointMask"
}

// data keeps the array that starts here if it is the best so far, and passes
// over it unless it ends the search.
func (p *parser) data(a array, typeName, components string, isScalar bool) (err error) {
	if a.kind = typeNamed(typeName); a.kind == 0 {
		return p.lines.Errorf("unsupported type %s", text.Quote(typeName))
	}
	if a.components, err = strconv.Atoi(components); err != nil || a.components < 1 {
		return p.lines.Errorf("%s is not a number of components", text.Quote(components))
	}
	if a.part, err = p.lines.Rest(p.encoding); err != nil || a.tuples == 0 {
		return err
	}
	if a.onCells = p.onCells; isScalar && !isBookkeeping(a.name) && (p.found == nil || !a.onCells) {
		if p.found = &a; !a.onCells {
			return nil
		}
	}
	n, err := volume.Count(a.tuples, a.components)
	if err != nil {
		return p.lines.Errorf("%w", err)
	}
	if p.encoding == volume.Raw {
		p.lines.Skip(int64(n) * int64(a.kind.Size()))
		return nil
	}
	var word []byte
	for ; n > 0 && err == nil; n-- {
		word, err = p.lines.Word(word[:0])
	}
	if volume.IsEnd(err) {
		return p.lines.Errorf("truncated: the file ends within an array")
	}
	return err
}
