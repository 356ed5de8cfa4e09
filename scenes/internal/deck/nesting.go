package deck

import (
	"fmt"
	"slices"
	"strings"

	"kontur/csg"
)

// CheckNesting logs each of the universes that contains itself, and nesting
// beyond MaxNesting. A model may be walked only after it has passed.
func CheckNesting(universes []*csg.Universe, log *Log) {
	n := nesting{log: log, heights: map[*csg.Universe]int{}}
	for _, u := range universes {
		n.height(u)
	}
}

type nesting struct {
	log     *Log
	heights map[*csg.Universe]int
	path    []*csg.Universe
	tooDeep bool
}

// height returns the number of levels in u, its own included.
func (n *nesting) height(u *csg.Universe) int {
	if height, done := n.heights[u]; done {
		return height
	}
	n.path = append(n.path, u)
	below := 0
	for _, cell := range u.DistinctCells() {
		if cell.Fill == nil {
			continue
		}
		inner := cell.Fill.Universe
		if start := slices.Index(n.path, inner); start >= 0 {
			n.log.Errorf(cell.Source, "%s contains itself: %s", describe(inner), describeLoop(n.path[start:]))
			continue
		}
		if len(n.path) <= MaxNesting {
			below = max(below, n.height(inner))
		}
		if len(n.path)+below > MaxNesting && !n.tooDeep {
			n.tooDeep = true
			n.log.Errorf(cell.Source, "%s is nested deeper than the limit of %d levels", describe(inner), MaxNesting)
		}
	}
	n.path = n.path[:len(n.path)-1]
	n.heights[u] = below + 1
	return below + 1
}

func describe(u *csg.Universe) string {
	if u.Lattice != nil {
		return fmt.Sprintf("lattice universe %d", u.ID)
	}
	return fmt.Sprintf("universe %d", u.ID)
}

func describeLoop(loop []*csg.Universe) string {
	var b strings.Builder
	for _, u := range loop {
		fmt.Fprintf(&b, "%d holds ", u.ID)
	}
	return b.String() + fmt.Sprint(loop[0].ID)
}
