package bands

// The tiles are contoured as in D. V. Mogilenskikh, "CONTOUR" Algorithm for
// Finding and Visualizing Flat Sections of 3D-objects (2002), with true
// crossings on rows and columns. Four crossings are paired by the hyperbola
// test of A. A. Pasko, V. V. Pilyugin and V. N. Pokrovskij, Using of Computer
// Geometry for Analysis of Functions of Three Variables (1986).

import (
	"context"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
)

// Options says how closely the outlines follow the function.
type Options struct {
	// Search halves the tiles in which the function's Range leads to something
	// that their corners miss.
	Search bool
	// Tol, if set, halves tiles until the chords are this near the curve.
	Tol float64
	// Smooth halves tiles until the curve over each chord is a flat parabola.
	Smooth bool
	// Bulges asks for each chord's Bulge.
	Bulges bool
	// SkipRows and SkipColumns leave out one of the two scans: a crossing on such
	// an edge is put at its middle.
	SkipRows, SkipColumns bool
	// MaxTiles is the most that halving may add.
	MaxTiles int
	// StopAtThin gives up early, with ErrThin, for a caller that has a better way.
	StopAtThin bool
}

// Trace returns the outline of each threshold within a frame that covers the border.
// It is not complete if the function has more detail than the tiles can hold.
func Trace(ctx context.Context, fn *Function, frame Frame, border Border, options Options) (outlines [][]Chord, complete bool, err error) {
	tr, err := newTree(ctx, fn, frame, border, options)
	if err == nil {
		err = tr.refine(ctx)
	}
	if err != nil {
		return nil, false, err
	}
	rows := make([][]levelChord, frame.Tiles[1])
	err = work.Each(ctx, "", len(rows), func(_, j int) error {
		rows[j] = tr.rowChords(j)
		return nil
	})
	outlines = make([][]Chord, len(fn.Thresholds))
	for _, c := range slices.Concat(rows...) {
		outlines[c.level] = append(outlines[c.level], c.Chord)
	}
	return outlines, !tr.incomplete.Load(), err
}

type levelChord struct {
	Chord
	level int
}

func (tr *tree) rowChords(j int) (chords []levelChord) {
	for i := range tr.Tiles[0] {
		tr.eachLeaf(tile{node{int64(i) * unit, int64(j) * unit}, unit}, func(t tile) { chords = tr.chords(chords, t) })
	}
	if tr.Bulges {
		for i, c := range chords {
			chords[i].Bulge, _ = tr.offset(c, 0.5)
		}
	}
	return chords
}

// chords appends the pieces of all outlines within a leaf.
func (tr *tree) chords(dst []levelChord, t tile) []levelChord {
	lo, hi := tr.classes(t)
	if lo == hi {
		return dst
	}
	corners := t.corners()
	var values [4]float64
	var crossings [4][]geom.Vec2 // by side, then by level from lo
	room := make([]geom.Vec2, 4*(hi-lo))
	for i, a := range corners {
		values[i], crossings[i] = tr.value(a), room[i*(hi-lo):]
		tr.crossSide(a, corners[(i+1)%4], crossings[i], lo)
	}
	for level := lo; level < hi; level++ {
		threshold := tr.Thresholds[level]
		inside := func(i int) bool { return values[i%4] < threshold }
		// A chord runs from where the tile's rim leaves the inside to where it
		// enters: the next entry if the inside corners are joined, else the last.
		turn := 1
		if inside(0) == inside(2) && inside(1) == inside(3) && tr.saddle(t, values) >= threshold {
			turn = 3
		}
		for exit := range 4 {
			if inside(exit) && !inside(exit+1) {
				entry := (exit + turn) % 4
				for inside(entry) || !inside(entry+1) {
					entry = (entry + turn) % 4
				}
				dst = append(dst, levelChord{Chord{From: crossings[exit][level-lo], To: crossings[entry][level-lo]}, level})
			}
		}
	}
	return dst
}

// saddle returns the bilinear function's value at the centre of its hyperbolas.
func (tr *tree) saddle(t tile, v [4]float64) float64 {
	b, c, d := v[1]-v[0], v[2]-v[0], v[3]-v[0]
	if value := v[0] - b*d/(c-b-d); !math.IsNaN(value) && !math.IsInf(b+c+d, 0) {
		return value
	}
	points := tr.places(t)
	return tr.At(points[0].Lerp(points[2], 0.5))
}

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
	margin := tr.fence.Grain / to.Sub(from).Len()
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
	d, length, threshold := c.To.Sub(c.From), c.length(), tr.Thresholds[c.level]
	if length < leastTile*tr.fence.Grain {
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
			s, _ := tr.root(from, to, in, out, threshold, max(0x1p-20, tr.fence.Grain/length/16))
			return s * length, true
		}
	}
	return 0, false
}
