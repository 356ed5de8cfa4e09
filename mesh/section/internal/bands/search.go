package bands

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
)

// searchSteps bounds the tiles that one search may open: twice the way straight
// down. It ends the search where the function only touches a level.
const searchSteps = 2 * maxDepth

// search looks for a value of a class that a tile's corners do not have.
type search struct {
	*tree
	whole tile
	// The corners' classes hold the values from floor up to, and without, ceiling.
	floor, ceiling float64
	steps          int
	hasProbed      bool
}

// hides reports whether halving a tile would show a class that is not from lo to hi.
func (tr *tree) hides(t tile, lo, hi int) bool {
	s := search{tree: tr, whole: t, floor: math.Inf(-1), ceiling: math.Inf(1)}
	if lo > 0 {
		s.floor = tr.Thresholds[lo-1]
	}
	if hi < len(tr.Thresholds) {
		s.ceiling = tr.Thresholds[hi]
	}
	return s.finds(t)
}

func (s *search) isBeyond(value float64) bool {
	return value < s.floor || value >= s.ceiling && !math.IsInf(s.ceiling, 1)
}

// margin returns how far a value is from being beyond.
func (s *search) margin(value float64) float64 { return min(value-s.floor, s.ceiling-value) }

// finds goes first into the child where the function is nearest to being beyond.
func (s *search) finds(t tile) bool {
	points := s.places(t)
	values := s.Range(mesh.Ring(points[:]).Bounds())
	if values.IsEmpty() || !s.isBeyond(values.Lo) && !s.isBeyond(values.Hi) || s.steps == searchSteps {
		return false
	}
	if t.size < 4 || !s.canSplit(t) {
		s.probe(t)
		return false
	}
	s.steps++
	type lead struct {
		tile
		margin float64
	}
	var leads [4]lead
	for i, child := range t.children() {
		value := s.At(s.place(child.center()))
		if s.isBeyond(value) {
			return true
		}
		leads[i] = lead{child, s.margin(value)}
	}
	if values.Len() <= s.flat && leads[0].margin <= s.flat {
		return false // a plateau at a threshold
	}
	slices.SortStableFunc(leads[:], func(a, b lead) int { return cmp.Compare(a.margin, b.margin) })
	return slices.ContainsFunc(leads[:], func(l lead) bool { return s.finds(l.tile) })
}

// probe looks once, around a tile that cannot be halved, for a wall or a speck that
// is smaller still. Only bounds can tell one from the noise where a level is touched.
func (s *search) probe(t tile) {
	const (
		reach = 2 // sides of t
		// In a smaller tile, what is found is more likely the tip of a known corner.
		leastWhole = unit / 64
	)
	// A curve that runs just outside the whole tile is not lost.
	toRim := min(t.x-s.whole.x, t.y-s.whole.y, s.whole.x+s.whole.size-t.x-t.size, s.whole.y+s.whole.size-t.y-t.size)
	if s.hasProbed || s.whole.size < leastWhole || toRim < reach*t.size {
		return
	}
	s.hasProbed = true
	p, size := s.place(t.center()), float64(t.size)/unit
	for _, side := range [...]geom.Vec2{s.U, s.V} {
		p = s.lowest(p.AddScaled(-reach*size, side), p.AddScaled(reach*size, side))
	}
	values := s.Range(geom.Rect{Min: p, Max: p})
	if !values.IsEmpty() && (values.Hi < s.floor || values.Lo > s.ceiling) && !s.border.Excludes(p) {
		s.incomplete.Store(true)
	}
}

// lowest returns the point of a segment with the least margin, if it has one valley.
func (s *search) lowest(from, to geom.Vec2) geom.Vec2 {
	for to.Sub(from).Len() > s.border.Grain {
		p, q := from.Lerp(to, 0.4), from.Lerp(to, 0.6)
		if s.margin(s.At(p)) < s.margin(s.At(q)) {
			to = q
		} else {
			from = p
		}
	}
	return from.Lerp(to, 0.5)
}
