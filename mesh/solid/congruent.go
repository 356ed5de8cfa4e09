package solid

import "kontur/csg/geom"

// manyCongruent is the number of shapes, alike but for their place, from which
// one mesh is placed for all of them. Fewer are not worth the instances.
const manyCongruent = 16

// shareCongruent finds curved shapes that are shifted copies of an earlier one, as
// in a bed of pebbles that is written without universes, and returns the others.
func (p *planner) shareCongruent() (originals []*shape) {
	alike := map[string][]*shape{}
	for _, s := range p.shapes {
		if s.curvature != (curvature{}) {
			key := p.keys.key(s.moved(geom.Translation(s.box.Center().Scale(-1))))
			alike[key] = append(alike[key], s)
		}
	}
	for _, shapes := range alike {
		for i := 1; i < len(shapes) && len(shapes) >= manyCongruent; i++ {
			shapes[i].original = shapes[0]
		}
	}
	for _, s := range p.shapes {
		if s.original == nil {
			originals = append(originals, s)
		}
	}
	return originals
}

// meshed returns the shape whose mesh stands for this one, and the move from there to here.
func (s *shape) meshed() (*shape, geom.Vec) {
	if s.original == nil {
		return s, geom.Vec{}
	}
	return s.original, s.box.Center().Sub(s.original.box.Center())
}
