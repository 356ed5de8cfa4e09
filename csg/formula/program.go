package formula

import (
	"slices"
	"strings"
)

// maxLength is the longest formula, in bytes.
const maxLength = 1 << 20

// definition is a statement of the form name = … or name(u, v) = ….
type definition struct {
	name      token
	arguments []string
	body      []token
}

// program is a text sorted into its definitions and the one statement that is drawn.
type program struct {
	source      source
	given       map[string]float64
	definitions map[string]*definition
	inOrder     []*definition
	// main's arguments, if it has any, are other names for x, y and z.
	main *definition
}

func newProgram(text string, given map[string]float64) (*program, error) {
	if len(text) > maxLength {
		return nil, source{}.errorAt(0, "the formula is longer than %d bytes", maxLength)
	}
	p := &program{source: source(text), given: given, definitions: map[string]*definition{}}
	tokens, err := p.source.tokens()
	if err != nil {
		return nil, err
	}
	if err := p.sort(statements(tokens, len(p.source))); err != nil {
		return nil, err
	}
	for _, d := range append(p.inOrder, p.main) {
		if d.body, err = p.splitWords(d); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// statements splits at semicolons, at commas outside brackets, and at line breaks
// where both lines can stand alone. Each statement ends with an end token.
func statements(tokens []token, end int) [][]token {
	var all [][]token
	var current []token
	finish := func(at int) {
		if len(current) > 0 {
			all, current = append(all, append(current, token{at: at})), nil
		}
	}
	depth := 0
	for i, t := range tokens {
		switch {
		case t.is("\n"):
			if depth == 0 && len(current) > 0 && i+1 < len(tokens) && breaksBetween(current[len(current)-1], tokens[i+1]) {
				finish(t.at)
			}
		case t.is(";") || t.is(",") && depth == 0 && !isDecimalComma(tokens, i):
			finish(t.at)
			depth = 0
		default:
			current = append(current, t)
			if closers[t.text] != "" {
				depth++
			} else if isCloser(t) {
				depth--
			}
		}
	}
	finish(end)
	return all
}

func breaksBetween(last, next token) bool {
	ends := last.kind != symbolToken || isCloser(last) || last.is("|") || last.is("°")
	return ends && (next.kind != symbolToken || closers[next.text] != "" || next.is("|") || next.is("√"))
}

func isDecimalComma(tokens []token, i int) bool {
	return i > 0 && i+1 < len(tokens) && tokens[i-1].kind == numberToken && tokens[i+1].kind == numberToken &&
		tokens[i+1].at == tokens[i].at+1
}

// sort finds the statement that is drawn: the one that defines nothing or, if all
// look like definitions, the last that does more than name a number.
func (p *program) sort(all [][]token) error {
	var whole [][]token // of each definition
	for _, statement := range all {
		d := asDefinition(statement)
		switch {
		case d != nil && p.definitions[d.name.text] == nil:
			p.definitions[d.name.text], p.inOrder, whole = d, append(p.inOrder, d), append(whole, statement)
		case p.main == nil:
			p.main = &definition{body: statement}
		case d != nil:
			return p.source.errorAt(d.name.at, "%s is defined twice", d.name)
		default:
			return p.source.errorAt(statement[0].at, `a second formula starts here; join conditions with "and", and define names as in a = 2`)
		}
	}
	if p.main != nil {
		return nil
	}
	if len(all) == 0 {
		return p.source.errorAt(0, "the formula is empty")
	}
	last := len(all) - 1
	for last > 0 && !slices.ContainsFunc(p.inOrder[last].body, func(t token) bool { return t.kind == nameToken }) {
		last--
	}
	p.main = p.inOrder[last]
	delete(p.definitions, p.main.name.text)
	p.inOrder = slices.Delete(p.inOrder, last, last+1)
	_, isGiven := p.given[p.main.name.text]
	switch {
	case len(p.main.arguments) > 3:
		return p.source.errorAt(p.main.name.at, "a function of more than three variables cannot be drawn; make the others parameters")
	case isGiven || len(p.main.arguments) == 0 && !strings.EqualFold(p.main.name.text, "f"):
		p.main = &definition{body: whole[last]}
	}
	return nil
}

func asDefinition(statement []token) *definition {
	d, rest := &definition{name: statement[0]}, statement[1:]
	if d.name.kind != nameToken || strings.Trim(d.name.text, "xyzXYZ") == "" || isFunction(d.name.text) {
		return nil
	}
	if rest[0].is("(") {
		for len(d.arguments) == 0 || rest[0].is(",") {
			if rest[1].kind != nameToken || slices.Contains(d.arguments, rest[1].text) {
				return nil
			}
			d.arguments, rest = append(d.arguments, rest[1].text), rest[2:]
		}
		if !rest[0].is(")") {
			return nil
		}
		rest = rest[1:]
	}
	if !rest[0].is("=") {
		return nil
	}
	d.body = rest[1:]
	return d
}

// compile expands the main statement into a tape.
func (p *program) compile() (*Formula, error) {
	// Definitions are expanded where they are used, so a trial finds faults in the unused ones.
	trial := newCompiler(p)
	for _, d := range p.inOrder {
		if _, err := trial.expand(d, d.name, slices.Repeat([]term{{value: trial.coordinate(0)}}, len(d.arguments))); err != nil {
			return nil, err
		}
	}
	c := newCompiler(p)
	var coordinates []term
	for position := range p.main.arguments {
		coordinates = append(coordinates, term{value: c.coordinate(axisOfArgument(p.main.arguments, position))})
	}
	result, err := c.expand(p.main, p.main.name, coordinates)
	if err != nil {
		return nil, err
	}
	if len(coordinates) == 2 && result.kind == Expression { // f(x,y) = … is a graph
		if height := slices.IndexFunc([]uint8{6, 5, 3}, func(plane uint8) bool {
			return c.nodes[coordinates[0].value].axes|c.nodes[coordinates[1].value].axes == plane
		}); c.nodes[result.value].axes>>height&1 == 0 {
			result = c.compare("=", c.coordinate(height), result.value)
		}
	}
	if result.kind == Expression {
		result.margin = result.value
	}
	return newFormula(newTape(c.nodes, result.margin), result.kind, c.parameters), nil
}

// axisOfArgument lets x, y and z keep their axes, and gives the other arguments the rest in order.
func axisOfArgument(arguments []string, position int) int {
	axes := []string{"x", "y", "z"}
	if axis := slices.Index(axes, arguments[position]); axis >= 0 {
		return axis
	}
	spare := slices.DeleteFunc(slices.Clone(axes), func(name string) bool { return slices.Contains(arguments, name) })
	others := slices.DeleteFunc(slices.Clone(arguments), func(name string) bool { return slices.Contains(axes, name) })
	return slices.Index(axes, spare[slices.Index(others, arguments[position])])
}
