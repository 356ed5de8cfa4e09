package dicom

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"kontur/csg/geom"
	"kontur/scenes/internal/volume"
)

// series is slices of one size and direction that belong together.
type series []*slice

// Directions and spacings are written with as few as four digits.
const writtenPrecision = 1e-3

func (s *slice) matches(other *slice) bool {
	return s.file.attributes[seriesInstanceUID] == other.file.attributes[seriesInstanceUID] &&
		s.columns == other.columns && s.rows == other.rows &&
		s.across.Sub(other.across).Len()+s.down.Sub(other.down).Len() <= writtenPrecision &&
		s.spacing.Sub(other.spacing).Len() <= writtenPrecision*s.spacing.Len()
}

func intoSeries(all []*slice) []series {
	var groups []series
	byUID := map[string][]int{}
	for _, s := range all {
		uid := s.file.attributes[seriesInstanceUID]
		at := slices.IndexFunc(byUID[uid], func(g int) bool { return s.matches(groups[g][0]) })
		if at < 0 {
			at, byUID[uid], groups = len(byUID[uid]), append(byUID[uid], len(groups)), append(groups, nil)
		}
		groups[byUID[uid][at]] = append(groups[byUID[uid][at]], s)
	}
	return groups
}

// arrange orders the slices along their normal, and keeps the first of those at
// each place. It returns how many volumes the series has.
func (all series) arrange(v *volume.Volume) (series, int) {
	first, normal := all[0], all[0].normal()
	if len(all) == 1 {
		return all, 1
	}
	slices.SortStableFunc(all, func(a, b *slice) int {
		return cmp.Or(cmp.Compare(a.instance, b.instance), volume.CompareNames(a.part.Path, b.part.Path))
	})
	if slices.ContainsFunc(all, func(s *slice) bool { return !s.isPlaced }) ||
		!slices.ContainsFunc(all, func(s *slice) bool { return s.position != first.position }) {
		v.Notef("the slices do not give their positions, and are stacked by their numbers")
		origin := first.position
		for k, s := range all {
			s.position = origin.AddScaled(float64(k)*first.thickness, normal)
		}
	}
	rank := make(map[*slice]int, len(all))
	for k, s := range all {
		rank[s] = k
	}
	slices.SortStableFunc(all, func(a, b *slice) int { return cmp.Compare(a.position.Dot(normal), b.position.Dot(normal)) })
	kept := series{all[0]}
	for _, s := range all[1:] {
		switch last := &kept[len(kept)-1]; {
		case s.position.Sub((*last).position).Dot(normal) > 10*writtenPrecision*first.spacing.Len():
			kept = append(kept, s)
		case rank[s] < rank[*last]:
			*last = s
		}
	}
	if len(all)%len(kept) != 0 {
		v.Notef("slices skipped, as they repeat another's position: %d", len(all)-len(kept))
		return kept, 1
	}
	return kept, len(all) / len(kept)
}

// step returns the mean step from slice to slice. With a tilted gantry it is
// not along the normal, and the grid is sheared.
func (all series) step() geom.Vec {
	if len(all) == 1 {
		return all[0].normal().Scale(math.Abs(all[0].thickness))
	}
	return all[len(all)-1].position.Sub(all[0].position).Scale(1 / float64(len(all)-1))
}

// positionSlack, in steps, is how far rounding may have moved a slice: positions
// 0.625 mm apart may be written to 0.1 mm.
const positionSlack = 0.15

func (all series) isEven() bool {
	step := all.step()
	for k, s := range all {
		if s.position.Sub(all[0].position.AddScaled(float64(k), step)).Len() > positionSlack*step.Len() {
			return false
		}
	}
	return true
}

// gaps returns the distance from each slice to the next.
func (all series) gaps() []float64 {
	gaps := make([]float64, len(all)-1)
	for k := range gaps {
		gaps[k] = all[k+1].position.Sub(all[k].position).Len()
	}
	return gaps
}

// checkWhole tells missing slices, which leave a lone gap of several steps, from
// a change of thickness, after which the gaps are alike again.
func (all series) checkWhole() error {
	gaps := all.gaps()
	for k, gap := range gaps {
		// The step here is the larger of the least gaps just before and just after.
		step := 0.0
		for _, near := range [][]float64{gaps[max(k-2, 0):k], gaps[k+1 : min(k+3, len(gaps))]} {
			if len(near) > 0 {
				step = max(step, slices.Min(near))
			}
		}
		if steps := gap / step; step > 0 && steps > 1.5 && math.Abs(steps-math.Round(steps)) <= positionSlack*steps {
			return fmt.Errorf("a slice is missing between %s and %s: they are %.4g mm apart, and others %.4g mm",
				filepath.Base(all[k].part.Path), filepath.Base(all[k+1].part.Path), gap, step)
		}
	}
	return nil
}
