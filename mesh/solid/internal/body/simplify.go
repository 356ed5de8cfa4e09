package body

import (
	"slices"

	"kontur/csg"
)

// replaceSurfaces takes what the negative side of each surface is to become.
func replaceSurfaces(region csg.Region, negativeSide map[*csg.Surface]csg.Region) csg.Region {
	if len(negativeSide) == 0 {
		return region
	}
	return region.Replace(func(old csg.Region) csg.Region {
		switch replacement, found := negativeSide[old.Surface]; {
		case !found:
			return old
		case old.Op == csg.Negative:
			return replacement
		default:
			return replacement.Complement()
		}
	})
}

// absorb simplifies a region by what its sides say about their fellows: in
// a ∧ f, the side a is true throughout f, and in a ∨ f it is false.
func absorb(region csg.Region) csg.Region { return absorbKnown(region, map[*csg.Surface]csg.Op{}) }

// absorbKnown takes the side that is known to hold of some surfaces.
func absorbKnown(r csg.Region, holds map[*csg.Surface]csg.Op) csg.Region {
	if r.Surface != nil {
		switch op, known := holds[r.Surface]; {
		case !known:
			return r
		case op == r.Op:
			return csg.Region{}
		}
		return csg.Nothing()
	}
	terms := slices.Clone(r.Terms)
	for i, term := range r.Terms {
		if term.Surface == nil {
			continue
		}
		if terms[i] = absorbKnown(term, holds); terms[i].Surface != nil {
			if holds[term.Surface] = term.Op; r.Op == csg.Union {
				holds[term.Surface] = term.Complement().Op
			}
		}
	}
	for i, term := range r.Terms {
		if term.Surface == nil {
			terms[i] = absorbKnown(term, holds)
		}
	}
	for i, term := range r.Terms {
		if term.Surface != nil && terms[i].Surface != nil {
			delete(holds, term.Surface)
		}
	}
	if r.Op == csg.Union {
		return csg.Or(terms...)
	}
	return csg.And(terms...)
}
