package hidden

import (
	"math"

	"kontur/csg/geom"
)

// sampleStep is the distance on the page, in points, between the points of a line that
// are tested. Where two differ, the change is found to within changeTol.
const sampleStep, changeTol = 0.7, 0.02

// tracer follows a line in space, and collects the runs of it that are seen.
type tracer struct {
	*eye
	runs [][]geom.Vec2
	// started is set if the next piece goes on from the last, and inView if its end was seen.
	started, inView bool
}

// visible returns the runs of a line that are seen. A line that is cut ends at the cutting plane.
func (e *eye) visible(line []geom.Vec, isCut bool) [][]geom.Vec2 {
	t := tracer{eye: e}
	for i := 1; i < len(line); i++ {
		ray, span := geom.Ray{Origin: line[i-1], Dir: line[i].Sub(line[i-1])}, geom.Interval{Hi: 1}
		for _, wall := range e.walls {
			span = within(wall, ray, span)
		}
		if isCut {
			span = e.kept(ray, span)
		}
		if t.started = t.started && span.Lo == 0 && !span.IsEmpty(); span.Lo < span.Hi {
			t.follow(ray.At(span.Lo), ray.At(span.Hi))
			t.started = span.Hi == 1
		}
	}
	return t.runs
}

func (t *tracer) follow(from, to geom.Vec) {
	a, depthA := t.project(from)
	b, depthB := t.project(to)
	if !t.started {
		if t.inView = t.sees(from); t.inView {
			t.runs = append(t.runs, []geom.Vec2{a})
		}
	}
	// s runs evenly along the page, and so unevenly in space.
	sees := func(s float64) bool { return t.sees(from.Lerp(to, s*depthA/(s*depthA+(1-s)*depthB))) }
	length := b.Sub(a).Len()
	steps := max(math.Ceil(length/sampleStep), 1)
	for i := 1.0; i <= steps; i++ {
		before, after := (i-1)/steps, i/steps
		if sees(after) == t.inView {
			continue
		}
		for (after-before)*length > changeTol {
			if middle := (before + after) / 2; sees(middle) == t.inView {
				before = middle
			} else {
				after = middle
			}
		}
		if t.inView = !t.inView; t.inView {
			t.runs = append(t.runs, []geom.Vec2{a.Lerp(b, after)})
		} else {
			t.reach(a.Lerp(b, before))
		}
	}
	if t.inView {
		t.reach(b)
	}
}

func (t *tracer) reach(p geom.Vec2) { t.runs[len(t.runs)-1] = append(t.runs[len(t.runs)-1], p) }
