// Package formula reads functions of x, y and z as people type them, and
// evaluates them at points, over boxes and in batches.
//
// A formula is an expression, an equation or an inequality, with any number of
// definitions before or after it:
//
//	R = 2; d(u,v) = sqrt(u²+v²); d(d(x,y)-R, z) < 1
//
// An equation stands for its left side minus its right, and an inequality for a
// function that is negative where it holds.
package formula

import (
	"fmt"
	"slices"
	"sync"

	"kontur/csg/geom"
)

// Kind says how a formula was written.
type Kind uint8

// The kinds of formula.
const (
	Expression Kind = iota // a function, of which any level may be wanted
	Equation               // a surface: level 0
	Inequality             // a solid: what is below level 0
)

// Parameter is a named number that a formula uses.
type Parameter struct {
	Name  string
	Value float64
	// Free is set for a letter that was neither defined nor given. Its value is 1.
	Free bool
}

// Error is a fault in a formula's text.
type Error struct {
	// Line and Column count from 1, in characters. Line is 0 in a text of one line.
	Line, Column int
	Cause        string
}

func (e *Error) Error() string {
	if e.Line > 0 {
		return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Cause)
	}
	return fmt.Sprintf("column %d: %s", e.Column, e.Cause)
}

// Formula is a compiled function of position. It implements field.Field.
type Formula struct {
	kind       Kind
	parameters []Parameter
	value      *tape
	// slopes gives the value and then its three partial derivatives.
	slopes func() *tape
}

// Parse compiles a formula. The given values add parameters, and replace those
// that the text defines; any that it does not use are ignored. A fault in the
// text is an *Error.
func Parse(text string, values map[string]float64) (*Formula, error) {
	program, err := newProgram(text, values)
	if err != nil {
		return nil, err
	}
	return program.compile()
}

func newFormula(value *tape, kind Kind, parameters []Parameter) *Formula {
	return &Formula{kind: kind, parameters: parameters, value: value, slopes: sync.OnceValue(value.withSlopes)}
}

// Kind says whether the text was an expression, an equation or an inequality.
func (f *Formula) Kind() Kind { return f.kind }

// Parameters lists the parameters that the formula uses, in the order of their first use.
func (f *Formula) Parameters() []Parameter { return slices.Clone(f.parameters) }

// Uses reports whether the formula mentions axis 0 (x), 1 (y) or 2 (z).
func (f *Formula) Uses(axis int) bool { return f.value.nodes[f.value.results[0]].uses(axis) }

// HasKinks reports whether the formula has a minimum, a maximum, a magnitude or a
// condition, any of which may give its surfaces sharp edges.
func (f *Formula) HasKinks() bool {
	return f.value.hasChoices || slices.ContainsFunc(f.value.nodes, func(n node) bool { return n.op == opAbs })
}

// At returns the value at p, or NaN outside the formula's domain.
func (f *Formula) At(p geom.Vec) float64 { return f.value.at(p)[0] }

// Gradient returns the exact partial derivatives at p. At a kink it takes one side.
func (f *Formula) Gradient(p geom.Vec) geom.Vec {
	results := f.slopes().at(p)
	return geom.V(results[1], results[2], results[3])
}

// Range holds every value other than NaN that the formula takes in the box,
// which may be infinite.
func (f *Formula) Range(box geom.Box) geom.Interval { return f.value.over(box).Interval }
