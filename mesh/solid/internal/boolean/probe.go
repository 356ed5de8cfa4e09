package boolean

import (
	"kontur/csg/geom"
	"kontur/mesh/solid/internal/facet"
)

// probe finds the sides of the sheets at a point, each at most once.
type probe struct {
	sheets []facet.Sheet
	at     geom.Vec
	known  []knownSide
	epoch  int
}

type knownSide struct {
	epoch int
	below table
}

// moveTo forgets all sides.
func (p *probe) moveTo(at geom.Vec) { p.at, p.epoch = at, p.epoch+1 }

func (p *probe) set(sheet int32, below table) { p.known[sheet] = knownSide{p.epoch, below} }

func (p *probe) isSet(sheet int32) bool { return p.known[sheet].epoch == p.epoch }

func (p *probe) below(sheet int32) table {
	if !p.isSet(sheet) {
		p.set(sheet, constant(p.sheets[sheet].Below(p.at)))
	}
	return p.known[sheet].below
}

// around returns the formula's table at a point that is on the given sheets.
func (p *probe) around(at geom.Vec, formula Formula, sheets ...int32) table {
	p.moveTo(at)
	for k, sheet := range sheets {
		p.set(sheet, belowSheet[k])
	}
	return formula.evaluate(p)
}
