package mcnp

import (
	"maps"
	"slices"
	"strings"

	"kontur/csg/geom"
)

// parameterCard is a data card with a value for each cell.
type parameterCard struct {
	*subject
	parameter name
	values    []word
	// cells has the cell of each value, where the column form names them.
	cells []word
}

// readData reads the TR cards and the materials' numbers, and returns the cards that wait for the cells.
func (r *reader) readData(cards []*card) []parameterCard {
	var parameters []parameterCard
	read := func(c *card, head word, values func() []word, cells []word) {
		switch n := head.name(); {
		case n.stem == "tr":
			if n.index < 0 {
				n.index = 1 // as in the manual's examples
			}
			r.readTransform(c, n, values())
		case n.stem == "m" && n.index > 0:
			// A remark after a nuclide names the nuclide.
			if r.materials[n.index] = ""; len(strings.Fields(c.lines[0].data)) == 1 {
				r.materials[n.index] = label(c.remark)
			}
		case n.stem == "embed":
			r.subject(c, "%s", strings.ToUpper(head.text)).errorf("an embedded mesh cannot be read; only CSG geometry can")
		case n.stem == "uran":
			r.subject(c, "URAN").notef("the random moves are not shown; each universe is in its nominal place")
		case n.index < 0 && slices.Contains([]string{"imp", "u", "lat", "fill", "trcl"}, n.stem):
			parameters = append(parameters, parameterCard{r.subject(c, "%s", strings.ToUpper(head.text)), n, values(), cells})
		}
	}
	for _, c := range cards {
		first := scan(nil, c.lines[0].data, c.at.Line)
		if !c.isTable() {
			if len(first) > 0 {
				read(c, first[0], func() []word { return c.words()[1:] }, nil)
			}
			continue
		}
		columns, cells := tableColumns(c, len(first)-1)
		for i, head := range first[1:] {
			read(c, head, func() []word { return columns[i] }, cells)
		}
	}
	return parameters
}

// tableColumns returns the columns of the column form, and the cell numbers if a further one comes first.
func tableColumns(c *card, count int) (columns [][]word, cells []word) {
	rows, hasCells := make([][]word, len(c.lines)-1), false
	for i, l := range c.lines[1:] {
		rows[i] = scan(nil, l.data, l.number)
		hasCells = hasCells || len(rows[i]) > count
	}
	columns = make([][]word, count)
	for _, row := range rows {
		if hasCells && len(row) > 0 {
			// A short row must not move the later ones up to its cell.
			cell := row[0]
			cells, row = append(cells, cell), row[1:]
			for len(row) < count {
				row = append(row, word{"j", cell.line})
			}
		}
		for i, w := range row {
			// What is too many goes to the last column, whose length is checked.
			if i = min(i, count-1); i >= 0 {
				columns[i] = append(columns[i], w)
			}
		}
	}
	return columns, cells
}

func (r *reader) applyParameter(p parameterCard) {
	stem := p.parameter.stem
	if slices.ContainsFunc(p.values, func(w word) bool { return w.text == ":" }) {
		p.errorf("a FILL array cannot be read from a data card; put it on the lattice's cell card")
		return
	}
	if stem == "trcl" {
		p.notef("the manual gives no form for TRCL as a data card; each entry is taken as the number of a TR card")
	}
	cells := r.order
	if p.cells != nil {
		cells = r.namedCells(p)
	}
	// A careless "999r" is harmless on an IMP card.
	const surplus = 100_000
	entries := p.entries(p.values, len(cells)+surplus)
	switch {
	case p.failed:
		return
	case len(entries) > len(cells) && stem != "imp":
		p.errorf("has %d entries for %d cells", len(entries), len(cells))
	case len(entries) != len(cells) && stem == "imp":
		p.notef("has %d entries for %d cells", len(entries), len(cells))
	}
	for i, e := range entries[:min(len(entries), len(cells))] {
		switch c := cells[i]; {
		case e.group != nil && stem != "fill":
			p.errorf("parentheses have no place among these numbers")
		case !e.isJump() && c.has(p.parameter):
			p.notef("cell %d has this parameter already, and keeps it", c.id)
		default:
			r.set(c, p.subject, p.parameter, e)
		}
	}
}

func (r *reader) namedCells(p parameterCard) []*cellCard {
	var cells []*cellCard
	for _, w := range p.cells {
		id, _ := w.integer()
		if cells = append(cells, r.cells[id]); r.cells[id] == nil {
			p.errorAt(w.line, "cell %s is not defined", w.text)
		}
	}
	return cells
}

func (c *cellCard) has(parameter name) bool {
	switch parameter.stem {
	case "imp":
		return strings.ContainsFunc(parameter.particles, func(particle rune) bool {
			_, given := c.importance[particle]
			return given
		})
	case "u":
		return c.universe != 0
	case "lat":
		return c.lattice != 0
	case "fill":
		return c.fill != nil
	}
	return c.trcl != geom.Identity()
}

func (r *reader) materialNames() map[int]string {
	maps.DeleteFunc(r.materials, func(_ int, name string) bool { return name == "" })
	return r.materials
}

// label makes a name of a remark, unless it is too long to be one.
func label(remark string) string {
	const longest = 60
	if name := strings.Join(strings.Fields(strings.Trim(remark, "$*-= \t")), " "); len([]rune(name)) <= longest {
		return name
	}
	return ""
}
