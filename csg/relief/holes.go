package relief

import (
	"math"
	"slices"
)

func (t *Table) findHoles() {
	for i, h := range t.heights {
		if !math.IsNaN(h) {
			t.span = t.span.Extend(h)
			continue
		}
		if t.holes == nil {
			t.holes = make([]bool, len(t.heights))
		}
		t.holes[i] = true
	}
}

// fillHoles gives each sample of a hole the least height of its neighbours nearer
// the data. So the table is continuous and stays within its span, and a rim that
// falls toward a hole does not rise again before the wall.
func (t *Table) fillHoles() {
	if t.holes == nil {
		return
	}
	var lowest []float64
	var buffer [9]int32
	t.spread(slices.Clone(t.holes), func(ring []int32) {
		lowest = lowest[:0]
		for _, i := range ring {
			least := t.span.Hi
			for _, near := range t.around(buffer[:0], i) {
				if h := t.heights[near]; h < least { // not so for NaN
					least = h
				}
			}
			lowest = append(lowest, least)
		}
		for k, i := range ring {
			t.heights[i] = lowest[k]
		}
	})
}

// depths returns the table that is zero halfway between data and holes,
// positive over data, and changes by one step with each ring of samples.
func (t *Table) depths() *Table {
	step := min(t.step.X, t.step.Y)
	d := &Table{columns: t.columns, rows: t.rows, window: t.window, step: t.step}
	d.heights = slices.Repeat([]float64{step}, len(t.heights))
	if t.holes != nil {
		data := make([]bool, len(t.holes))
		for i, isHole := range t.holes {
			data[i] = !isHole
		}
		for sign, pending := range map[float64][]bool{+1: data, -1: slices.Clone(t.holes)} {
			depth := 0.5
			t.spread(pending, func(ring []int32) {
				for _, i := range ring {
					d.heights[i] = sign * depth * step
				}
				depth++
			})
		}
	}
	d.span.Lo, d.span.Hi = slices.Min(d.heights), slices.Max(d.heights)
	return d
}

// spread visits the pending samples ring by ring, from those beside the others
// inward, and clears them.
func (t *Table) spread(pending []bool, visit func(ring []int32)) {
	var ring, next []int32
	var buffer [9]int32
	for i, isPending := range pending {
		if isPending && slices.ContainsFunc(t.around(buffer[:0], int32(i)), func(near int32) bool { return !pending[near] }) {
			ring = append(ring, int32(i))
		}
	}
	for _, i := range ring {
		pending[i] = false
	}
	for ; len(ring) > 0; ring, next = next, ring[:0] {
		visit(ring)
		for _, i := range ring {
			for _, near := range t.around(buffer[:0], i) {
				if pending[near] {
					pending[near], next = false, append(next, near)
				}
			}
		}
	}
}

// around appends a sample and the up to eight next to it.
func (t *Table) around(dst []int32, sample int32) []int32 {
	column, row := int(sample)%t.columns, int(sample)/t.columns
	for j := max(row-1, 0); j <= min(row+1, t.rows-1); j++ {
		for i := max(column-1, 0); i <= min(column+1, t.columns-1); i++ {
			dst = append(dst, int32(i+j*t.columns))
		}
	}
	return dst
}
