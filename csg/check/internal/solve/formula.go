package solve

import (
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
)

// Formula is a region in a flat form, each operator before its terms.
type Formula []node

type node struct {
	surface *surface
	// box, if set, holds the term, or its complement if it is a union.
	box *geom.Box
	// size counts the nodes of the term that starts here.
	size int32
	op   csg.Op
}

func (n node) side() side {
	if n.op == csg.Negative {
		return side{n.surface, 1}
	}
	return side{n.surface, -1}
}

// Table prepares each surface once. Only formulas of one table may be combined.
// The zero Table is ready for use.
type Table struct {
	// Boxed gives each simple body a box. Bounds on its sides, one by one, keep
	// a slanted can on hulls that are far from it, which tells in a large crowd.
	Boxed    bool
	surfaces map[*csg.Surface]*surface
}

// IsSimple reports whether a region is a few sides, joined in one way.
func IsSimple(r csg.Region) bool {
	const few = 8
	return len(r.Terms) <= few && !slices.ContainsFunc(r.Terms, func(term csg.Region) bool { return term.Surface == nil })
}

// Compile returns a region's formula.
func (t *Table) Compile(r csg.Region) Formula {
	if t.surfaces == nil {
		t.surfaces = map[*csg.Surface]*surface{}
	}
	return t.compile(nil, r)
}

func (t *Table) compile(f Formula, r csg.Region) Formula {
	if r.Surface != nil && t.surfaces[r.Surface] == nil {
		s := newSurface(r.Surface.Shape)
		s.id = int32(len(t.surfaces))
		t.surfaces[r.Surface] = s
	}
	start := len(f)
	f = append(f, node{surface: t.surfaces[r.Surface], op: r.Op})
	for _, term := range r.Terms {
		f = t.compile(f, term)
	}
	f[start].size = int32(len(f) - start)
	if t.Boxed && len(r.Terms) > 0 && IsSimple(r) {
		f[start].box = bodyBox(r)
	}
	return f
}

// bodyBox returns nil for an empty body, which is left to the search.
func bodyBox(r csg.Region) *geom.Box {
	if r.Op == csg.Union {
		r = r.Complement()
	}
	if box := r.Bounds(); !box.IsEmpty() {
		return &box
	}
	return nil
}

// All returns the intersection of the formulas.
func All(formulas ...Formula) Formula {
	all := Formula{{op: csg.Intersection}}
	for _, f := range formulas {
		all = append(all, f...)
	}
	all[0].size = int32(len(all))
	return all
}

// Not returns the rest of space.
func (f Formula) Not() Formula {
	opposite := make(Formula, len(f))
	for i, n := range f {
		n.op ^= 1
		opposite[i] = n
	}
	return opposite
}

// conjuncts yields the terms of an intersection, or else the formula itself.
func (f Formula) conjuncts(yield func(Formula) bool) {
	if f[0].op == csg.Intersection {
		f = f[1:]
	}
	for len(f) > 0 && yield(f[:f[0].size]) {
		f = f[f[0].size:]
	}
}

// truth is a formula's value on a hull.
type truth int8

const (
	never truth = iota - 1
	varies
	always
)

// signs remembers what is known of each surface during one reduction.
type signs struct {
	entries []signEntry
	round   uint64
}

type signEntry struct {
	round uint64
	sign  int8
	score float32
}

func (s *signs) forget() { s.round++ }

// entry returns a surface's entry, and whether it was set in this round.
func (s *signs) entry(of *surface) (*signEntry, bool) {
	if missing := int(of.id) + 1 - len(s.entries); missing > 0 {
		s.entries = append(s.entries, make([]signEntry, missing)...)
	}
	e := &s.entries[of.id]
	if e.round == s.round {
		return e, true
	}
	*e = signEntry{round: s.round}
	return e, false
}

// assume records that a side holds, and returns false if the other side does.
func (s *signs) assume(side side) (isNew, ok bool) {
	e, known := s.entry(side.surface)
	if !known {
		e.sign = -int8(side.sign)
	}
	return !known, e.sign == -int8(side.sign)
}

// reduce appends what is left of f once the surfaces of known sign are gone:
// those assumed, and those that miss the hull, if there is one.
func (s *signs) reduce(dst, f Formula, h *hull) (Formula, truth) {
	head := f[0]
	if head.surface != nil {
		e, known := s.entry(head.surface)
		if !known && h != nil {
			e.sign = head.surface.signOn(h)
		}
		switch {
		case e.sign == 0:
			return append(dst, head), varies
		case (e.sign < 0) == (head.op == csg.Negative):
			return dst, always
		}
		return dst, never
	}
	decisive := always
	if head.op == csg.Intersection {
		decisive = never
	}
	if head.box != nil && h != nil && !head.box.Overlaps(h.box) {
		return dst, decisive
	}
	start, terms := len(dst), 0
	dst = append(dst, head)
	for rest := f[1:head.size]; len(rest) > 0; rest = rest[rest[0].size:] {
		at := len(dst)
		var value truth
		if dst, value = s.reduce(dst, rest, h); value == decisive {
			return dst[:start], decisive
		} else if value != varies {
			continue
		}
		if terms++; dst[at].op == head.op {
			dst, terms = append(dst[:at], dst[at+1:]...), terms+1
		}
	}
	switch terms {
	case 0:
		return dst[:start], -decisive
	case 1:
		return append(dst[:start], dst[start+1:]...), varies
	}
	dst[start].size = int32(len(dst) - start)
	return dst, varies
}
