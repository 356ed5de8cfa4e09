package hidden

import (
	"math"

	"kontur/csg/geom"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
)

// Lengths on the page, in points.
const (
	// inkGrain is how near two lines must be to count as one.
	inkGrain = 0.12
	// lineTol is how far simplifying may move a line, and shortestLine what is
	// left out: the stub of a hidden line where it meets a visible one.
	lineTol      = 0.02
	shortestLine = 0.45
)

// ink remembers where lines have been drawn, so that an edge which two cells
// share is drawn once, however each of their meshes divides it.
type ink struct {
	columns, rows int
	bits          []uint64
}

func newInk(size geom.Vec2) *ink {
	k := &ink{columns: int(size.X/inkGrain) + 3, rows: int(size.Y/inkGrain) + 3}
	k.bits = make([]uint64, k.columns*k.rows/64+1)
	return k
}

// place returns the bit of a point, which has neighbours on all sides.
func (k *ink) place(p geom.Vec2) int {
	return min(max(int(p.Y/inkGrain)+1, 1), k.rows-2)*k.columns + min(max(int(p.X/inkGrain)+1, 1), k.columns-2)
}

func (k *ink) has(p geom.Vec2) bool {
	at := k.place(p)
	return k.bits[at/64]>>(at%64)&1 == 1
}

func stepsOf(a, b geom.Vec2) float64 { return max(math.Ceil(b.Sub(a).Len()/inkGrain), 1) }

func (k *ink) mark(line []geom.Vec2) {
	for i := 1; i < len(line); i++ {
		for s, steps := 0.0, stepsOf(line[i-1], line[i]); s <= steps; s++ {
			center := k.place(line[i-1].Lerp(line[i], s/steps))
			for _, row := range [3]int{center - k.columns, center, center + k.columns} {
				for at := row - 1; at <= row+1; at++ {
					k.bits[at/64] |= 1 << (at % 64)
				}
			}
		}
	}
}

// fresh returns the pieces of a line that do not run along one already drawn.
// Where it only crosses or meets one, it stays whole.
func (k *ink) fresh(line []geom.Vec2) (pieces []mesh.Ring) {
	const longestCrossing = 12 // steps

	var piece, inked []geom.Vec2 // inked has the points since the last fresh one
	flush := func() {
		if len(piece) > 1 && mesh.Ring(piece).Bounds().Size().Len() >= shortestLine {
			pieces = append(pieces, page.Simplify(piece, lineTol))
		}
		piece = nil
	}
	visit := func(p geom.Vec2) {
		if k.has(p) {
			inked = append(inked, p)
			return
		}
		if len(inked) > longestCrossing {
			piece = append(piece, inked[:min(len(piece), 2)]...)
			flush()
			inked = inked[len(inked)-2:]
		}
		piece, inked = append(append(piece, inked...), p), inked[:0]
	}
	visit(line[0])
	for i := 1; i < len(line); i++ {
		for s, steps := 1.0, stepsOf(line[i-1], line[i]); s <= steps; s++ {
			visit(line[i-1].Lerp(line[i], s/steps))
		}
	}
	if len(inked) > longestCrossing {
		inked = inked[:2]
	}
	if len(piece) > 0 {
		piece = append(piece, inked...)
	}
	flush()
	return pieces
}
