package bands

import (
	"math"

	"kontur/csg/geom"
)

// crossSide stores at level−first where each level crosses the side from a to
// b. The tiles on both sides of it get the same points.
func (tr *tree) crossSide(a, b node, crossings []geom.Vec2, first int) {
	if tr.value(a) > tr.value(b) {
		a, b = b, a
	}
	low, high := sample{0, tr.value(a)}, sample{1, tr.value(b)}
	level, end := tr.class(low.value), tr.class(high.value)
	if level == end {
		return
	}
	if mid := midway(a, b); mid != a && mid != b {
		if _, hangs := tr.fine[mid]; hangs {
			tr.crossSide(a, mid, crossings, first)
			tr.crossSide(mid, b, crossings, first)
			return
		}
	}
	from, to := tr.place(a), tr.place(b)
	margin := tr.border.Grain / to.Sub(from).Len()
	for level < end {
		t, beyond := 0.5, high
		if skip := a.y == b.y && tr.SkipRows || a.x == b.x && tr.SkipColumns; !skip {
			t, beyond = tr.root(from, to, low, high, tr.Thresholds[level], margin/16)
		}
		// At a jump, and at the edge of the domain, several levels cross at one point.
		for passed := min(tr.class(beyond.value), end); level < passed; level++ {
			crossings[level-first] = from.Lerp(to, min(max(t, margin), 1-margin))
		}
		low = beyond
	}
}

// sample is the function's value at a fraction t of the way along a segment.
type sample struct{ t, value float64 }

// root narrows the bracket from a sample inside a threshold to a later one
// outside it, down to a width of tol. It returns the crossing and the
// bracket's outer end.
func (f *Function) root(from, to geom.Vec2, in, out sample, threshold, tol float64) (float64, sample) {
	const secantSteps = 10 // enough for a smooth function; any other is bisected
	secant := func(a, b sample) float64 { return a.t + (b.t-a.t)*(threshold-a.value)/(b.value-a.value) }
	older, newer := in, out
	for step := 0; out.t-in.t > tol; step++ {
		t := (in.t + out.t) / 2
		if s := secant(older, newer); step < secantSteps && s >= in.t && s <= out.t && !math.IsInf(older.value+newer.value, 0) {
			t = min(max(s, in.t+tol/2), out.t-tol/2)
		}
		older, newer = newer, sample{t, f.At(from.Lerp(to, t))}
		if newer.value < threshold {
			in = newer
		} else {
			out = newer
		}
	}
	if s := secant(in, out); s >= in.t && s <= out.t {
		return s, out
	}
	return in.t, out
}

// offset returns how far the curve lies to the right of the point a fraction t
// along a chord, if it is within half the chord's length.
func (tr *tree) offset(c levelChord, t float64) (distance float64, found bool) {
	d, length, threshold := c.To.Sub(c.From), c.Len(), tr.Thresholds[c.level]
	if length < leastTile*tr.border.Grain {
		return 0, true
	}
	from := c.From.AddScaled(t, d)
	to := from.Add(geom.V2(d.Y, -d.X))
	here := sample{0, tr.At(from)}
	for _, reach := range [...]float64{1.0 / 64, 1.0 / 8, 1.0 / 2} {
		in, out := here, here
		if here.value < threshold {
			out = sample{reach, tr.At(from.Lerp(to, reach))}
		} else {
			in = sample{-reach, tr.At(from.Lerp(to, -reach))}
		}
		if in.value < threshold && out.value >= threshold {
			s, _ := tr.root(from, to, in, out, threshold, max(0x1p-20, tr.border.Grain/length/16))
			return s * length, true
		}
	}
	return 0, false
}
