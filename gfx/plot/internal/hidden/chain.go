package hidden

import (
	"math"
	"slices"

	"kontur/csg/geom"
)

// segment is a line between two points that have numbers, by which lines join.
type segment struct {
	ends   [2]uint64
	points [2]geom.Vec
}

// chain joins segments into lines, going as straight as it can where several meet.
func chain(segments []segment) (lines [][]geom.Vec) {
	// An end is twice a segment's index, plus 0 or 1. Those at one point form a list.
	first, next := make(map[uint64]int32, len(segments)), make([]int32, 2*len(segments))
	for end := range int32(len(next)) {
		number := segments[end/2].ends[end%2]
		next[end], first[number] = first[number]-1, end+1
	}
	used := make([]bool, len(segments))
	extend := func(line []geom.Vec, number uint64) []geom.Vec {
		for {
			tip, best, straightest := line[len(line)-1], int32(-1), math.Inf(-1)
			heading := tip.Sub(line[len(line)-2])
			for end := first[number] - 1; end >= 0; end = next[end] {
				if used[end/2] {
					continue
				}
				if straightness := segments[end/2].points[1-end%2].Sub(tip).Unit().Dot(heading); straightness > straightest {
					best, straightest = end, straightness
				}
			}
			if best < 0 {
				return line
			}
			s := &segments[best/2]
			used[best/2], line, number = true, append(line, s.points[1-best%2]), s.ends[1-best%2]
		}
	}
	for i, s := range segments {
		if !used[i] {
			used[i] = true
			line := extend([]geom.Vec{s.points[0], s.points[1]}, s.ends[1])
			slices.Reverse(line)
			lines = append(lines, extend(line, s.ends[0]))
		}
	}
	return lines
}
