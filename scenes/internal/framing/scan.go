package framing

import (
	"math"
	"math/rand/v2"
	"slices"

	"kontur/csg/field"
	"kontur/csg/geom"
)

// ScanLevel returns a level that parts a scan's object from its background, by
// N. Otsu, "A Threshold Selection Method from Gray-Level Histograms" (1979).
func ScanLevel(grid *field.Grid) float64 {
	// A split that leaves less than this share on one side has found outliers, not the object.
	const leastShare = 0.01
	all := withoutPadding(sortedSamples(grid))
	if len(all) == 0 {
		return 0
	}
	if all[0] == all[len(all)-1] { // the object, if there is one, is too small to be sampled
		extremes := grid.Extremes()
		if extremes.Len()-extremes.Len() != 0 {
			return all[0]
		}
		return shortNumber(extremes.Mid(), extremes.Len()/8)
	}
	least := int(leastShare * float64(len(all)))
	from, to := 0, len(all)
	split := otsu(all)
	for {
		if len(all)-split < least && all[from] < all[split-1] {
			to = split
		} else if split < least && all[split] < all[to-1] {
			from = split
		} else {
			break
		}
		split = from + otsu(all[from:to])
	}
	below, above := all[split-1], all[split]
	// Any level near the best one is as good, so take a short one. It must not equal a whole-numbered sample.
	level := shortNumber(below/2+above/2, max((above-below)/4, min(below-all[from], all[to-1]-above)/50))
	if _, isSample := slices.BinarySearch(all, level); isSample && level+0.5 < all[to-1] && below == math.Round(below) && above == math.Round(above) {
		level += 0.5
	}
	return level
}

// sortedSamples returns the finite values of a grid, or of a fixed random part of a large one.
func sortedSamples(grid *field.Grid) []float64 {
	const most = 1 << 15
	dims, random := grid.Dims(), rand.New(rand.NewPCG(1, 1))
	total := dims[0] * dims[1] * dims[2]
	var values []float64
	for n := range min(total, most) {
		if total > most {
			n = random.IntN(total)
		}
		if value := grid.Value(n%dims[0], n/dims[0]%dims[1], n/dims[0]/dims[1]); value-value == 0 {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	return values
}

// withoutPadding leaves out the one value, far below all others, with which a CT
// scanner fills the corners outside its field of view.
func withoutPadding(values []float64) []float64 {
	const leastGap = 0.1
	if len(values) == 0 || values[0] >= 0 {
		return values
	}
	next, _ := slices.BinarySearch(values, math.Nextafter(values[0], 0))
	if rest := values[next:]; len(rest) > 0 && rest[0] < 0 && rest[0] < rest[len(rest)-1] &&
		rest[0]-values[0] > leastGap*(geom.Interval{Lo: values[0], Hi: rest[len(rest)-1]}).Len() {
		return rest
	}
	return values
}

// otsu returns where to split sorted values, not all equal, for the greatest variance between the parts.
func otsu(values []float64) (split int) {
	scale := max(-values[0], values[len(values)-1])
	total, sum, best := 0.0, 0.0, -1.0
	for _, value := range values {
		total += value / scale
	}
	for i := 1; i < len(values); i++ {
		sum += values[i-1] / scale
		low, high := float64(i), float64(len(values)-i)
		if apart := (total-sum)/high - sum/low; values[i-1] < values[i] && low*high*apart*apart > best {
			best, split = low*high*apart*apart, i
		}
	}
	return split
}
