package formula

import "slices"

// parser reads one statement by recursive descent, and builds its graph on the way.
// After the first fault it sees only the end, so that its callers need not check.
type parser struct {
	*compiler
	within    *definition
	arguments []term
	rest      []token
	openBars  int // of |x|, since the last bracket
	err       error
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

func isCloser(t token) bool { return t.is(")") || t.is("]") || t.is("}") }

func (p *parser) peek() token { return p.rest[0] }

func (p *parser) next() token {
	t := p.rest[0]
	if t.kind != endToken {
		p.rest = p.rest[1:]
	}
	if p.steps++; p.steps > maxSteps {
		p.fail(t, "the formula is too large once its definitions are written out")
	}
	return t
}

func (p *parser) accept(symbol string) bool { return p.peek().is(symbol) && p.next().is(symbol) }

func (p *parser) stop(err error) term {
	if p.err == nil {
		p.err = err
	}
	p.rest = p.rest[len(p.rest)-1:]
	return term{value: p.number(0)}
}

func (p *parser) fail(at token, format string, args ...any) term {
	return p.stop(p.source.errorAt(at.at, format, args...))
}

func (p *parser) checked(t term, err error) term {
	if err != nil {
		return p.stop(err)
	}
	return t
}

// nested runs a rule that may come back to itself.
func (p *parser) nested(rule func() term) term {
	if p.depth++; p.depth > maxDepth {
		p.fail(p.peek(), "the formula is nested more than %d deep", maxDepth)
	}
	defer func() { p.depth-- }()
	if p.err != nil {
		return p.stop(p.err)
	}
	return rule()
}

func (p *parser) statement() (term, error) {
	t := p.disjunction()
	switch extra := p.peek(); {
	case isCloser(extra):
		p.fail(extra, "%s closes nothing", extra)
	case extra.is(","):
		p.fail(extra, "write decimals with a point, not a comma")
	case extra.kind != endToken:
		p.fail(extra, "expected an operator, not %s", extra)
	}
	return t, p.err
}

func (p *parser) atDoubleBar() bool {
	return p.openBars == 0 && p.peek().is("|") && p.rest[1].is("|") && p.rest[1].at == p.peek().at+1
}

func (p *parser) disjunction() term {
	t := p.conjunction()
	for p.peek().is("or") || p.atDoubleBar() {
		word := p.next()
		if word.is("|") {
			p.next()
		}
		t = p.or(p.condition(t, word), p.condition(p.conjunction(), word))
	}
	return t
}

func (p *parser) conjunction() term {
	t := p.negation()
	for p.peek().is("and") {
		word := p.next()
		t = p.and(p.condition(t, word), p.condition(p.negation(), word))
	}
	return t
}

func (p *parser) negation() term {
	if word := p.peek(); p.accept("not") {
		return p.not(p.condition(p.nested(p.negation), word))
	}
	return p.comparison()
}

func (p *parser) condition(t term, word token) term {
	if t.kind == Expression {
		return p.fail(word, "%s takes conditions, such as x < 1", word)
	}
	return t
}

// comparison reads a chain such as 0 < x < 1.
func (p *parser) comparison() term {
	left := p.sum()
	chain := left
	for first := true; slices.ContainsFunc([]string{"=", "≠", "<", "≤", ">", "≥"}, p.peek().is); first = false {
		relation, right := p.next(), p.sum()
		link := p.compare(relation.text, left.value, right.value)
		switch {
		case first:
			chain = link
		case chain.kind == Equation && link.kind == Equation:
			return p.fail(relation, `an equation has only one "="`)
		default:
			chain = p.and(chain, link)
		}
		left = right
	}
	return chain
}

func (p *parser) sum() term {
	t := p.product()
	for {
		switch {
		case p.accept("+"):
			t = term{value: p.do(opAdd, t.value, p.product().value)}
		case p.accept("-"):
			t = term{value: p.do(opSub, t.value, p.product().value)}
		default:
			return t
		}
	}
}

func (p *parser) product() term {
	t := p.signed()
	for {
		switch {
		case p.accept("*"):
			t = term{value: p.do(opMul, t.value, p.signed().value)}
		case p.accept("/"):
			t = term{value: p.do(opDiv, t.value, p.signed().value)}
		case p.accept("%"):
			t = term{value: p.mod(t.value, p.signed().value)}
		case p.peek().kind == numberToken:
			return p.fail(p.peek(), "an operator is missing before %s", p.peek())
		case p.atFactor():
			t = term{value: p.do(opMul, t.value, p.signed().value)}
		default:
			return t
		}
	}
}

// atFactor reports whether what follows multiplies without a sign.
func (p *parser) atFactor() bool {
	t := p.peek()
	return t.kind == nameToken || closers[t.text] != "" || t.is("√") || t.is("∛") ||
		t.is("|") && p.openBars == 0 && !p.atDoubleBar()
}

// signed binds looser than a power: -x^2 is −(x²).
func (p *parser) signed() term {
	return p.nested(func() term {
		switch {
		case p.accept("-"):
			return term{value: p.do(opNeg, p.signed().value)}
		case p.accept("+"):
			return p.signed()
		}
		return p.power()
	})
}

// power groups from the right: 2^3^2 is 512.
func (p *parser) power() term {
	t := p.operand()
	if p.accept("°") {
		t = term{value: p.do(opMul, t.value, p.number(degree))}
	}
	if p.accept("^") {
		return term{value: p.pow(t.value, p.signed().value)}
	}
	return t
}
