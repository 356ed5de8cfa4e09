package formula

import (
	"slices"
	"strings"
)

const (
	// maxDepth bounds the nesting of brackets, signs and definitions.
	maxDepth = 500
	// maxSteps bounds the tokens read while definitions are expanded, which can
	// double with each one.
	maxSteps = 1 << 20
)

// term is a compiled part of a formula.
type term struct {
	kind Kind
	// value is 1 or 0 for an equation or an inequality. Its margin is then zero
	// where an equation holds, and negative where an inequality does.
	value, margin ref
}

// compiler holds what the parsers of one formula share.
type compiler struct {
	*graph
	*program
	parameters []Parameter
	// parameterUses counts every use, to tell a number from what is computed from parameters.
	parameterUses int
	helpers       map[*definition]term // those without arguments, once expanded
	expanding     map[*definition]bool
	depth, steps  int
}

func newCompiler(p *program) *compiler {
	return &compiler{graph: newGraph(), program: p, helpers: map[*definition]term{}, expanding: map[*definition]bool{}}
}

// expand compiles a definition's body for a use of it.
func (c *compiler) expand(d *definition, use token, arguments []term) (term, error) {
	if c.expanding[d] {
		return term{}, c.source.errorAt(use.at, "%s is defined in terms of itself", use)
	}
	c.expanding[d] = true
	defer delete(c.expanding, d)
	p := &parser{compiler: c, within: d, arguments: arguments, rest: d.body}
	return p.statement()
}

// variable resolves a name that takes no arguments.
func (c *compiler) variable(name token) (term, error) {
	// The user may give X, Y and Z other meanings, but not x, y and z.
	if axis := coordinateAxis(name.text); axis >= 0 && name.text == strings.ToLower(name.text) {
		return term{value: c.coordinate(axis)}, nil
	}
	if d := c.definitions[name.text]; d != nil {
		return c.defined(d, name)
	}
	if value, isGiven := c.given[name.text]; isGiven {
		return c.parameter(Parameter{Name: name.text, Value: value}), nil
	}
	if axis := coordinateAxis(name.text); axis >= 0 {
		return term{value: c.coordinate(axis)}, nil
	}
	if value, ok := constants[name.text]; ok {
		return term{value: c.number(value)}, nil
	}
	return c.parameter(Parameter{Name: name.text, Value: 1, Free: true}), nil
}

// defined resolves a definition without arguments. One that is just a number is a parameter.
func (c *compiler) defined(d *definition, use token) (term, error) {
	if t, ok := c.helpers[d]; ok {
		c.parameterUses++
		return t, nil
	}
	usesBefore := c.parameterUses
	t, err := c.expand(d, use, nil)
	if err != nil {
		return t, err
	}
	if value, isNumber := c.constant(t.value); isNumber && t.kind == Expression {
		if given, isGiven := c.given[use.text]; isGiven {
			t = c.parameter(Parameter{Name: use.text, Value: given})
		} else if c.parameterUses == usesBefore && isFinite(value) {
			t = c.parameter(Parameter{Name: use.text, Value: value})
		}
	}
	c.helpers[d] = t
	return t, nil
}

func (c *compiler) parameter(p Parameter) term {
	c.parameterUses++
	if !slices.ContainsFunc(c.parameters, func(q Parameter) bool { return q.Name == p.Name }) {
		c.parameters = append(c.parameters, p)
	}
	return term{value: c.number(p.Value)}
}
