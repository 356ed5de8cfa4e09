package facet

import (
	"math"
	"sort"

	"kontur/csg/geom"
)

// spindle is the solid within a lathe's facets, in the lathe's own frame.
type spindle struct {
	runs  [][]geom.Vec2 // the stretches of the profile that only rise or only fall
	steps int
	// shrink is the distance of a facet from the axis, over that of its corners.
	shrink float64
}

func newSpindle(lines [][]geom.Vec2, steps int) *spindle {
	s := &spindle{steps: steps, shrink: math.Cos(stepAngle(steps) / 2)}
	for _, line := range lines {
		start := 0
		for j := 1; j < len(line); j++ {
			if j == len(line)-1 || (line[j+1].Y > line[j].Y) != (line[j].Y > line[j-1].Y) {
				s.runs, start = append(s.runs, line[start:j+1]), j
			}
		}
	}
	return s
}

// holds counts the facets between p and infinity, straight away from the axis.
func (s *spindle) holds(p geom.Vec) (inside bool) {
	distance := math.Sqrt(p.X*p.X + p.Y*p.Y)
	for _, run := range s.runs {
		startsAbove := run[0].Y > p.Z
		if startsAbove == (run[len(run)-1].Y > p.Z) {
			continue
		}
		j := sort.Search(len(run), func(j int) bool { return (run[j].Y > p.Z) != startsAbove })
		a, b := run[j-1], run[j]
		radius := a.X + (b.X-a.X)*(p.Z-a.Y)/(b.Y-a.Y)
		if distance < radius*s.shrink || distance < radius && distance*s.cosineInWedge(p) < radius*s.shrink {
			inside = !inside
		}
	}
	return inside
}

// cosineInWedge returns the cosine of the angle between p and the middle of its wedge.
func (s *spindle) cosineInWedge(p geom.Vec) float64 {
	step := stepAngle(s.steps)
	turns := math.Atan2(p.Y, p.X) / step
	return math.Cos((turns - math.Floor(turns) - 0.5) * step)
}
