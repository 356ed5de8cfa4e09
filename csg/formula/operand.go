package formula

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

const degree = math.Pi / 180

func (p *parser) operand() term {
	switch t := p.next(); {
	case t.kind == numberToken:
		return term{value: p.number(t.number)}
	case t.kind == nameToken:
		return p.name(t)
	case t.is("√"):
		return term{value: p.do(opSqrt, p.signed().value)}
	case t.is("∛"):
		return term{value: p.do(opCbrt, p.signed().value)}
	case t.is("|"):
		p.openBars++
		inner := p.sum()
		p.openBars--
		if !p.accept("|") {
			return p.fail(t, `this "|" is not closed; for a union write "or"`)
		}
		return term{value: p.do(opAbs, inner.value)}
	case closers[t.text] != "":
		list := p.list(t)
		if len(list) > 1 {
			return p.fail(t, "these brackets hold a list, but no function is before them")
		}
		return list[0]
	default:
		return p.fail(t, "expected a number, a name or a bracket, not %s", t)
	}
}

// list reads what is between an opening bracket and its partner.
func (p *parser) list(opener token) []term {
	outerBars := p.openBars
	p.openBars = 0
	list := []term{p.disjunction()}
	for p.accept(",") {
		list = append(list, p.disjunction())
	}
	p.openBars = outerBars
	switch closer := closers[opener.text]; {
	case p.peek().kind == endToken:
		p.fail(opener, "this %s is not closed", opener)
	case !p.accept(closer):
		p.fail(p.peek(), "expected %q, not %s", closer, p.peek())
	}
	return list
}

func (p *parser) name(t token) term {
	if position := slices.Index(p.within.arguments, t.text); position >= 0 {
		return p.arguments[position]
	}
	if d := p.definitions[t.text]; d != nil && len(d.arguments) > 0 {
		if closers[p.peek().text] == "" {
			return p.fail(t, "%s needs its arguments, as in %s(%s)", t, t.text, strings.Join(d.arguments, ", "))
		}
		arguments := p.list(p.next())
		if !p.takes(t, len(arguments), len(d.arguments), len(d.arguments)) {
			return p.stop(p.err)
		}
		return p.checked(p.expand(d, t, arguments))
	}
	if p.atFunction(t) {
		return p.call(t)
	}
	return p.checked(p.variable(t))
}

func (p *parser) atFunction(t token) bool {
	return t.kind == nameToken && isFunction(t.text) && !p.isOwn(t.text, p.within)
}

func (p *parser) takes(name token, count, least, most int) bool {
	wanted := fmt.Sprint(least, " arguments")
	switch {
	case least <= count && count <= most:
		return p.err == nil
	case most == 1:
		wanted = "1 argument"
	case most == anyNumber:
		wanted += " or more"
	case most > least:
		wanted = fmt.Sprint(least, " or ", most, " arguments")
	}
	p.fail(name, "%s takes %s, not %d", name, wanted, count)
	return false
}

// call reads sin(x), sin 2x, sin²(x) or sin⁻¹(x).
func (p *parser) call(name token) term {
	f, exponent := functions[strings.ToLower(name.text)], p.number(1)
	if p.accept("^") {
		exponent = p.signed().value
		if inverse, ok := functions["arc"+strings.ToLower(name.text)]; ok && p.is(exponent, -1) {
			f, exponent = inverse, p.number(1)
		}
	}
	var args []ref
	if closers[p.peek().text] != "" {
		for _, t := range p.list(p.next()) {
			args = append(args, t.value)
		}
	} else {
		args = []ref{p.bareArgument(name)}
	}
	if !p.takes(name, len(args), f.least, f.most) {
		return p.stop(p.err)
	}
	return term{value: p.pow(f.build(p.graph, args), exponent)}
}

// bareArgument is a product that ends at the next function: sin 2x cos y is sin(2x)·cos(y).
func (p *parser) bareArgument(name token) ref {
	if next := p.peek(); next.kind != numberToken && !next.is("-") && !p.atFactor() {
		return p.fail(name, "%s needs an argument, as in %s(x)", name, name.text).value
	}
	argument := p.signed().value
	for p.peek().kind == nameToken && !p.atFunction(p.peek()) {
		argument = p.do(opMul, argument, p.signed().value)
	}
	return argument
}
