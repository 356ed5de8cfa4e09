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
	if err := p.findMain(statements(tokens, len(p.source))); err != nil {
		return nil, err
	}
	for _, d := range append(p.inOrder, p.main) {
		if d.body, err = p.splitWords(d); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// findMain finds the statement that is drawn: the one that defines nothing or, if all
// look like definitions, the last that does more than name a number.
func (p *program) findMain(all [][]token) error {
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
	if len(coordinates) == 2 && result.kind == Expression { // f(x,y) = … is a graph over that plane
		const sumOfAxes = 0 + 1 + 2
		height := sumOfAxes - axisOfArgument(p.main.arguments, 0) - axisOfArgument(p.main.arguments, 1)
		if !c.nodes[result.value].uses(height) {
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
