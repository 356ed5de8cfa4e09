package fill

import (
	"cmp"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/rings"
)

// Bands returns the face within each of some nested outlines, and outside the one
// before it. BandAt returns the number of outlines that a point is outside of. It is
// asked only next to the border, where outlines that do not reach it cannot tell.
func Bands(outlines [][]Chord, border Border, bandAt func(geom.Vec2) int) ([]rings.Face, error) {
	var stops []stop
	trimmed := make([][]Chord, len(outlines))
	for i, outline := range outlines {
		trimmed[i], stops = border.trim(outline, stops)
	}
	faces := make([]rings.Face, len(outlines))
	for i, chords := range border.stretches(stops, len(outlines), bandAt) {
		chords = append(chords, trimmed[i]...)
		if i > 0 {
			for _, c := range trimmed[i-1] {
				chords = append(chords, c.reversed())
			}
		}
		var err error
		if faces[i], err = Face(chords, border.Grain); err != nil {
			return nil, err
		}
	}
	return faces, nil
}

// stop is a point of the border, at which the band along it may change.
type stop struct {
	point    geom.Vec2
	distance float64 // along the border, from its first corner
	change   int     // of the band's number
}

// stopAt moves a point that is within reach of the border onto it.
func (b Border) stopAt(p geom.Vec2) (stop, bool) {
	distance := 0.0
	for i, s := range b.sides {
		if s.depth(p) <= b.reach() {
			switch t := s.along.Dot(p.Sub(s.from)); {
			case t <= b.reach():
				return stop{point: s.from, distance: distance}, true
			case t < s.length-b.reach():
				return stop{point: s.from.AddScaled(t, s.along), distance: distance + t}, true
			case i == len(b.sides)-1:
				return stop{point: b.Corners[0]}, true
			default:
				return stop{point: b.Corners[i+1], distance: distance + s.length}, true
			}
		}
		distance += s.length
	}
	return stop{}, false
}

// trim clips an outline and adds a stop wherever it meets the border.
func (b Border) trim(outline []Chord, stops []stop) ([]Chord, []stop) {
	kept := make([]Chord, 0, len(outline))
	for _, c := range outline {
		c, inside := b.Clip(c)
		if !inside {
			continue
		}
		if s, ok := b.stopAt(c.From); ok {
			c.From, stops = s.point, append(stops, stop{s.point, s.distance, +1})
		}
		if s, ok := b.stopAt(c.To); ok {
			c.To, stops = s.point, append(stops, stop{s.point, s.distance, -1})
		}
		if c.From != c.To {
			kept = append(kept, c)
		}
	}
	return kept, stops
}

// stretches cuts the border at the stops, and returns the pieces of each band.
func (b Border) stretches(stops []stop, bands int, bandAt func(geom.Vec2) int) [][]Chord {
	distance := 0.0
	for _, s := range b.sides {
		stops = append(stops, stop{point: s.from, distance: distance})
		distance += s.length
	}
	slices.SortStableFunc(stops, func(a, b stop) int { return cmp.Compare(a.distance, b.distance) })

	var pieces []Chord
	var steps []int // each piece's band, less an offset common to all
	step := 0
	for i, s := range stops {
		step += s.change
		if next := stops[(i+1)%len(stops)]; next.point != s.point {
			pieces, steps = append(pieces, Chord{From: s.point, To: next.point}), append(steps, step)
		}
	}
	byBand := make([][]Chord, bands)
	offset := b.bandOffset(pieces, steps, bands, bandAt)
	for i, piece := range pieces {
		if band := steps[i] + offset; band >= 0 && band < len(byBand) {
			byBand[band] = append(byBand[band], piece)
		}
	}
	return byBand
}

// bandOffset asks for the bands just inside the border. The chords only
// approach the true curves, so the offset that is right for the most length wins.
func (b Border) bandOffset(pieces []Chord, steps []int, bands int, bandAt func(geom.Vec2) int) int {
	const probes = 7 // per piece
	lowest := slices.Min(steps)
	votes := make([]float64, max(bands-(slices.Max(steps)-lowest), 0)+1)
	if len(votes) == 1 {
		return -lowest
	}
	for i, piece := range pieces {
		d := piece.To.Sub(piece.From)
		inward := geom.V2(-d.Y, d.X).Scale(2 * b.reach() / d.Len())
		for k := range probes {
			p := piece.From.AddScaled((float64(k)+0.5)/probes, d).Add(inward)
			if v := bandAt(p) - (steps[i] - lowest); v >= 0 && v < len(votes) {
				votes[v] += d.Len()
			}
		}
	}
	return slices.Index(votes, slices.Max(votes)) - lowest
}
