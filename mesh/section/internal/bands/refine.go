package bands

import (
	"context"
	"errors"
	"math"
	"slices"

	"kontur/csg/work"
)

const (
	// A chord that bulges by 1/100 of its length spans 0.08 radians, and then the
	// parabola gives area and length to 10⁻⁶. With a tolerance, a chord need only
	// keep a small curve's shape.
	smoothBulge  = 1.0 / 100
	shapelyBulge = 1.0 / 12
	// wobble is how far, per unit of chord, a curve may be from that parabola. It
	// is what tells a corner near the chord's end from an arc.
	wobble = 1.0 / 1000
	// The border trims a chord at a point of the chord, not of the curve. Such a chord
	// keeps within this fraction of a frame's tile of its curve.
	trimmedSag = 1e-6
)

// A curve that is merely wavy stops hiding from the corners of tiles after a few
// halvings. Where this many tiles of this size or less hide something, it is a wall.
const wallTiles, wallTileSize = 1024, unit / 8

// ErrThin is what Trace returns, if it is told to StopAtThin, for a wall or a speck
// that needs a great many tiles or is smaller than any.
var ErrThin = errors.New("the function has a part that is too thin for tiles")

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
		chosen, hiding, err := tr.choose(ctx, open)
		switch {
		case err != nil:
			return err
		case tr.StopAtThin && (hiding >= wallTiles || tr.incomplete.Load()):
			return ErrThin
		case 4*len(chosen) > room:
			tr.incomplete.Store(true)
			return nil
		}
		open = open[:0]
		for _, t := range chosen {
			open = tr.split(t, open)
		}
	}
	return nil
}

// flaw is a reason to halve a tile.
type flaw uint8

const (
	noFlaw     flaw = iota
	coarse          // a chord is too far from its curve
	hiddenPart      // the corners do not tell all that is in the tile
)

// choose returns those of the tiles that need halving, and how many small ones hide a part.
func (tr *tree) choose(ctx context.Context, tiles []tile) (chosen []tile, hiding int, err error) {
	const batch = 128
	flaws := make([]flaw, len(tiles))
	err = work.Each(ctx, "", (len(tiles)+batch-1)/batch, func(_, b int) error {
		for i := b * batch; i < min((b+1)*batch, len(tiles)); i++ {
			flaws[i] = tr.flawOf(tiles[i])
		}
		return nil
	})
	for i, t := range tiles {
		if flaws[i] != noFlaw {
			chosen = append(chosen, t)
		}
		if flaws[i] == hiddenPart && t.size <= wallTileSize {
			hiding++
		}
	}
	return chosen, hiding, err
}

func (tr *tree) flawOf(t tile) flaw {
	if corners := tr.places(t); !tr.canSplit(t) || tr.isSplit(t) || tr.border.Excludes(corners[:]...) {
		return noFlaw
	}
	lo, hi := tr.classes(t)
	switch chords := tr.chords(nil, t); {
	case tr.Search && len(chords) > hi-lo:
		return hiddenPart
	case slices.ContainsFunc(chords, tr.isCoarse):
		return coarse
	case tr.Search && tr.Range != nil && tr.hides(t, lo, hi):
		return hiddenPart
	}
	return noFlaw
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
	length, noise := c.Len(), 4*tr.border.Grain
	farthest := max(slices.Max(offsets[:]), -slices.Min(offsets[:])) - noise
	if tr.Smooth {
		if trimmed, inside := tr.border.Clip(c.Chord); inside && trimmed != c.Chord && farthest > trimmedSag*tr.U.Len() {
			return true
		}
		return farthest > smoothBulge*length ||
			math.Abs(offsets[0]-0.75*offsets[1])+math.Abs(offsets[2]-0.75*offsets[1])-noise > wobble*length
	}
	if tr.Tol == 0 {
		return false // on a fixed grid it is enough that the chord has a curve of its own
	}
	// A corner between the three points stands out by at most a third more than they do.
	return farthest > 0.75*tr.Tol || farthest > shapelyBulge*length
}
