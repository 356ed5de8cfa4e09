package boolean

import "kontur/csg"

// Formula is a region over sheets, flattened: each term is followed by its operands.
type Formula []term

// term is an operator or a side of a sheet.
type term struct {
	op csg.Op
	// arg is the sheet's number, or the count of the terms that belong to an operator.
	arg int32
}

func (t term) isSide() bool { return t.op == csg.Negative || t.op == csg.Positive }

// length counts the term and those that belong to it.
func (t term) length() int {
	if t.isSide() {
		return 1
	}
	return 1 + int(t.arg)
}

// Compile flattens a region, given the number of each surface's sheet.
func Compile(r csg.Region, sheetOf map[*csg.Surface]int32) Formula {
	return Formula(nil).appendRegion(r, sheetOf)
}

func (f Formula) appendRegion(r csg.Region, sheetOf map[*csg.Surface]int32) Formula {
	if r.Surface != nil {
		return append(f, term{r.Op, sheetOf[r.Surface]})
	}
	start := len(f)
	f = append(f, term{op: r.Op})
	for _, t := range r.Terms {
		f = f.appendRegion(t, sheetOf)
	}
	f[start].arg = int32(len(f) - start - 1)
	return f
}

// evaluate returns the value of the first t.
func (f Formula) evaluate(p *probe) table {
	switch f[0].op {
	case csg.Negative:
		return p.below(f[0].arg)
	case csg.Positive:
		return ^p.below(f[0].arg)
	}
	// A union is the complement of the intersection of the complements.
	flip, all := constant(f[0].op == csg.Union), always
	for i := 1; i < f[0].length() && all != never; i += f[i].length() {
		all &= f[i:].evaluate(p) ^ flip
	}
	return all ^ flip
}

// appendSimplified appends the first term without the sheets whose side is
// constant. If its value is constant too, it appends nothing.
func (f Formula) appendSimplified(dst Formula, p *probe) (_ Formula, value table) {
	if f[0].isSide() {
		if value = f.evaluate(p); value != never && value != always {
			dst = append(dst, f[0])
		}
		return dst, value
	}
	decisive, start, operands := constant(f[0].op == csg.Union), len(dst), 0
	dst = append(dst, f[0])
	for i := 1; i < f[0].length(); i += f[i].length() {
		if dst, value = f[i:].appendSimplified(dst, p); value == decisive {
			return dst[:start], value
		} else if value != ^decisive {
			operands++
		}
	}
	switch operands {
	case 0:
		return dst[:start], ^decisive
	case 1:
		return append(dst[:start], dst[start+1:]...), belowSheet[0]
	}
	dst[start].arg = int32(len(dst) - start - 1)
	return dst, belowSheet[0]
}

// Inward returns for each sheet 1 if the formula names only its positive side,
// −1 if only its negative side, and 0 if both.
func (f Formula) Inward(sheets int) []int {
	named := make([][2]int, sheets)
	for _, t := range f {
		if t.isSide() {
			named[t.arg][t.op-csg.Negative] = 1
		}
	}
	inward := make([]int, sheets)
	for i, sides := range named {
		inward[i] = sides[1] - sides[0]
	}
	return inward
}
