package boolean

import "kontur/csg"

// Formula is a region over sheets, flattened: each term is followed by its operands.
type Formula []Term

// Term is an operator or a side of a sheet.
type Term struct {
	Op csg.Op
	// Arg is the sheet's number, or the count of the terms that belong to an operator.
	Arg int32
}

func (t Term) isSide() bool { return t.Op == csg.Negative || t.Op == csg.Positive }

// length counts the term and those that belong to it.
func (t Term) length() int {
	if t.isSide() {
		return 1
	}
	return 1 + int(t.Arg)
}

// Compile flattens a region, given the number of each surface's sheet.
func Compile(r csg.Region, sheetOf map[*csg.Surface]int32) Formula {
	return Formula(nil).appendRegion(r, sheetOf)
}

func (f Formula) appendRegion(r csg.Region, sheetOf map[*csg.Surface]int32) Formula {
	if r.Surface != nil {
		return append(f, Term{r.Op, sheetOf[r.Surface]})
	}
	start := len(f)
	f = append(f, Term{Op: r.Op})
	for _, term := range r.Terms {
		f = f.appendRegion(term, sheetOf)
	}
	f[start].Arg = int32(len(f) - start - 1)
	return f
}

// table is a truth table about a point at which up to three sheets meet: bit i
// is the value in the octant that is below sheet k if bit k of i is set.
type table uint8

const (
	never  table = 0
	always table = 0xff
)

// belowSheet has the table of being below each of the three sheets.
var belowSheet = [3]table{0b10101010, 0b11001100, 0b11110000}

func constant(value bool) table {
	if value {
		return always
	}
	return never
}

func (t table) at(octant int) int8 { return int8(t >> octant & 1) }

// dependsOn reports whether each of the first n sheets bounds the region at the point.
func (t table) dependsOn(n int) bool {
	for k, below := range belowSheet[:n] {
		if (t&below)>>(1<<k) == t&^below {
			return false
		}
	}
	return true
}

// sides tells a formula which side of each sheet is in question.
type sides interface {
	below(sheet int32) table
}

// evaluate returns the value of the first term.
func (f Formula) evaluate(s sides) table {
	switch f[0].Op {
	case csg.Negative:
		return s.below(f[0].Arg)
	case csg.Positive:
		return ^s.below(f[0].Arg)
	}
	// A union is the complement of the intersection of the complements.
	flip, all := constant(f[0].Op == csg.Union), always
	for i := 1; i < f[0].length() && all != never; i += f[i].length() {
		all &= f[i:].evaluate(s) ^ flip
	}
	return all ^ flip
}

// appendSimplified appends the first term without the sheets whose side is
// constant. If its value is constant too, it appends nothing.
func (f Formula) appendSimplified(dst Formula, s sides) (_ Formula, value table) {
	if f[0].isSide() {
		if value = f.evaluate(s); value != never && value != always {
			dst = append(dst, f[0])
		}
		return dst, value
	}
	decisive, start, operands := constant(f[0].Op == csg.Union), len(dst), 0
	dst = append(dst, f[0])
	for i := 1; i < f[0].length(); i += f[i].length() {
		if dst, value = f[i:].appendSimplified(dst, s); value == decisive {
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
	dst[start].Arg = int32(len(dst) - start - 1)
	return dst, belowSheet[0]
}

// Inward returns for each sheet 1 if the formula names only its positive side,
// −1 if only its negative side, and 0 if both.
func (f Formula) Inward(sheets int) []int {
	named := make([][2]int, sheets)
	for _, term := range f {
		if term.isSide() {
			named[term.Arg][term.Op-csg.Negative] = 1
		}
	}
	inward := make([]int, sheets)
	for i, sides := range named {
		inward[i] = sides[1] - sides[0]
	}
	return inward
}
