package bands

import (
	"cmp"
	"context"
	"math"
	"slices"

	"kontur/csg/work"
	"kontur/mesh"
)

const (
	// searchSteps bounds the tiles that one search may open: twice the way
	// straight down. It ends the search where the function only touches a level.
	searchSteps = 2 * maxDepth

	// A chord that bulges by 1/100 of its length spans 0.08 radians, and then the
	// parabola gives area and length to 10⁻⁶. With a tolerance, a chord need only
	// keep a small curve's shape.
	smoothBulge  = 1.0 / 100
	shapelyBulge = 1.0 / 12
	// wobble is how far, per unit of chord, a curve may be from that parabola. It
	// is what tells a corner near the chord's end from an arc.
	wobble = 1.0 / 1000
)

// refine halves tiles, a generation at a time so that the result does not
// depend on the number of cores.
func (tr *tree) refine(ctx context.Context) error {
	if !tr.Search && !tr.Smooth && tr.Tol == 0 {
		return nil
	}
	open := make([]tile, 0, tr.Tiles[0]*tr.Tiles[1])
	for j := range int64(tr.Tiles[1]) {
		for i := range int64(tr.Tiles[0]) {
			open = append(open, tile{node{i * unit, j * unit}, unit})
		}
	}
	for room := tr.MaxTiles; len(open) > 0; room -= len(open) {
		chosen, err := tr.choose(ctx, open)
		if err != nil {
			return err
		}
		if 4*len(chosen) > room {
			if tr.TooFine != nil {
				tr.TooFine()
			}
			return nil
		}
		open = open[:0]
		for _, t := range chosen {
			open = tr.split(t, open)
		}
	}
	return nil
}

// choose returns those of the tiles that need halving.
func (tr *tree) choose(ctx context.Context, tiles []tile) ([]tile, error) {
	const batch = 128
	chosen := make([][]tile, (len(tiles)+batch-1)/batch)
	err := work.Each(ctx, "", len(chosen), func(_, i int) error {
		for _, t := range tiles[i*batch : min((i+1)*batch, len(tiles))] {
			if tr.needsSplit(t) {
				chosen[i] = append(chosen[i], t)
			}
		}
		return nil
	})
	return slices.Concat(chosen...), err
}

func (tr *tree) needsSplit(t tile) bool {
	if !tr.canSplit(t) || tr.isSplit(t) || tr.fence.excludes(tr.places(t)) {
		return false
	}
	lo, hi := tr.classes(t)
	if chords := tr.chords(nil, t); len(chords) > hi-lo && tr.Search || slices.ContainsFunc(chords, tr.isCoarse) {
		return true
	}
	steps := searchSteps
	return tr.Search && tr.Range != nil && tr.hides(t, lo, hi, &steps)
}

// isCoarse reports whether a chord is too far from its curve.
func (tr *tree) isCoarse(c levelChord) bool {
	var offsets [3]float64
	for i := range offsets {
		var found bool
		if offsets[i], found = tr.offset(c, float64(i+1)/4); !found {
			return true
		}
	}
	length, noise := c.length(), 4*tr.fence.Grain
	farthest := max(slices.Max(offsets[:]), -slices.Min(offsets[:])) - noise
	if tr.Smooth {
		return farthest > smoothBulge*length ||
			math.Abs(offsets[0]-0.75*offsets[1])+math.Abs(offsets[2]-0.75*offsets[1])-noise > wobble*length
	}
	if tr.Tol == 0 {
		return false // on a fixed grid it is enough that the chord has a curve of its own
	}
	// A corner between the three points stands out by at most a third more than they do.
	return farthest > 0.75*tr.Tol || farthest > shapelyBulge*length
}

// hides looks in a tile for a point whose class is not from lo to hi, going
// first where the function is nearest to having one.
func (tr *tree) hides(t tile, lo, hi int, steps *int) bool {
	floor, ceiling := math.Inf(-1), math.Inf(1)
	if lo > 0 {
		floor = tr.Thresholds[lo-1]
	}
	if hi < len(tr.Thresholds) {
		ceiling = tr.Thresholds[hi]
	}
	points := tr.places(t)
	values := tr.Range(mesh.Ring(points[:]).Bounds())
	mayRise := hi < len(tr.Thresholds) && values.Hi >= ceiling
	if values.IsEmpty() || values.Lo >= floor && !mayRise || t.size < 4 || !tr.canSplit(t) || *steps == 0 {
		return false
	}
	*steps--
	type lead struct {
		tile
		margin float64
	}
	var leads [4]lead
	for i, child := range t.children() {
		value := tr.At(tr.place(child.centre()))
		if class := tr.class(value); class < lo || class > hi {
			return true
		}
		leads[i] = lead{child, min(value-floor, ceiling-value)}
	}
	if values.Len() <= tr.flat && leads[0].margin <= tr.flat {
		return false // a plateau at a threshold
	}
	slices.SortStableFunc(leads[:], func(a, b lead) int { return cmp.Compare(a.margin, b.margin) })
	return slices.ContainsFunc(leads[:], func(l lead) bool { return tr.hides(l.tile, lo, hi, steps) })
}
