// Package scenefile reads the TOML of a scene file, and remembers the line of
// every key so that each fault can name its place.
package scenefile

import (
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"kontur/scenes/internal/text"
)

// Document is a scene file's name and the lines of its keys.
type Document struct {
	File  string
	lines map[string]int
	// faults is what has been found wrong so far.
	faults []error
}

// Path leads to a key: the names of tables and keys, with the position from 0
// after the name of a list of tables.
type Path []string

func (p Path) id() string { return strings.Join(p, "\x00") }

// maxDepth limits how deep arrays and inline tables nest, which the TOML parser does not.
const maxDepth = 64

// Decode fills a struct from TOML. A key that the struct lacks is an error that
// names the nearest one that it has.
func Decode(file, content string, into any) (*Document, error) {
	d := &Document{File: file, lines: map[string]int{}}
	if line := tooDeep(content); line > 0 {
		return nil, text.Errorf(file, line, "brackets nest deeper than the limit of %d", maxDepth)
	}
	err := toml.NewDecoder(strings.NewReader(content)).DisallowUnknownFields().Decode(into)
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		for _, e := range unknown.Errors {
			line, _ := e.Position()
			key, known := firstUnknown(reflect.TypeOf(into), e.Key())
			d.failUnknown(line, key, known)
		}
	} else if malformed, ok := errors.AsType[*toml.DecodeError](err); ok {
		return nil, syntaxError(file, content, malformed)
	} else if err != nil {
		return nil, text.Errorf(file, 0, "%s", strings.TrimPrefix(err.Error(), "toml: "))
	}
	d.findLines(content)
	return d, nil
}

// tooDeep returns the line on which brackets pass maxDepth, or 0. It may count
// some in strings too, of which no real file has so many.
func tooDeep(content string) int {
	depth, line := 0, 1
	for _, c := range []byte(content) {
		switch c {
		case '\n':
			line++
		case ']', '}':
			depth = max(depth-1, 0)
		case '[', '{':
			if depth++; depth > maxDepth {
				return line
			}
		}
	}
	return 0
}

// findLines walks the TOML a second time, which Decode has shown to be well formed.
func (d *Document) findLines(content string) {
	var parser unstable.Parser
	parser.Reset([]byte(content))
	line, offset := 1, 0
	counts := map[string]int{}
	var table Path
	for parser.NextExpression() {
		node := parser.Expression()
		var path Path
		if node.Kind == unstable.KeyValue {
			path = slices.Clone(table)
		}
		for keys := node.Key(); keys.Next(); {
			at := int(keys.Node().Raw.Offset)
			line, offset = line+strings.Count(content[offset:max(at, offset)], "\n"), max(at, offset)
			if path = append(path, string(keys.Node().Data)); d.lines[path.id()] == 0 {
				d.lines[path.id()] = line
			}
		}
		if node.Kind == unstable.ArrayTable {
			counts[path.id()]++
			path = append(path, strconv.Itoa(counts[path.id()]-1))
			d.lines[path.id()] = line
		}
		if node.Kind != unstable.KeyValue {
			table = path
		}
	}
}

// Line returns the line of a key or else of the nearest table around it, or 0.
func (d *Document) Line(path Path) int {
	for ; len(path) > 0; path = path[:len(path)-1] {
		if line := d.lines[path.id()]; line > 0 {
			return line
		}
	}
	return 0
}

// maxFaults keeps a file that is wrong all through from burying its first fault.
const maxFaults = 50

// Fail records a fault in the value at path.
func (d *Document) Fail(path Path, err error) {
	if len(d.faults) < maxFaults {
		d.faults = append(d.faults, text.Errorf(d.File, d.Line(path), "%s: %w", path[len(path)-1], err))
	}
}

// Err returns all the faults found so far, or nil.
func (d *Document) Err() error { return errors.Join(d.faults...) }
