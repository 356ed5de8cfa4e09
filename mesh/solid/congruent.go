package solid

import "kontur/csg/geom"

// manyCongruent is the number of jobs, alike but for their place, from which
// one mesh is placed for all of them. Fewer are not worth the instances.
const manyCongruent = 16

// shareCongruent finds curved jobs that are shifted copies of an earlier one, as
// in a bed of pebbles that is written without universes, and returns the others.
func (p *planner) shareCongruent() (originals []*job) {
	alike := map[string][]*job{}
	for _, j := range p.jobs {
		if j.curvature != (curvature{}) {
			key := p.keys.key(j.moved(geom.Translation(j.box.Center().Scale(-1))))
			alike[key] = append(alike[key], j)
		}
	}
	for _, jobs := range alike {
		for i := 1; i < len(jobs) && len(jobs) >= manyCongruent; i++ {
			jobs[i].original = jobs[0]
		}
	}
	for _, j := range p.jobs {
		if j.original == nil {
			originals = append(originals, j)
		}
	}
	return originals
}

// meshed returns the job whose mesh stands for this one, and the move from there to here.
func (j *job) meshed() (*job, geom.Vec) {
	if j.original == nil {
		return j, geom.Vec{}
	}
	return j.original, j.box.Center().Sub(j.original.box.Center())
}
