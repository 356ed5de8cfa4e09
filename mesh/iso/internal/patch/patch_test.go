package patch

import (
	"math"
	"testing"
)

func voxelAt(values [8]float64, level float64, insideAbove bool) Voxel {
	var mask Mask
	for c := range values {
		if values[c] -= level; values[c] >= 0 == insideAbove {
			mask |= 1 << c
		}
	}
	return NewVoxel(mask, values, insideAbove)
}

func TestEveryTieIsDecidedAsAtASlightlyLowerLevel(t *testing.T) {
	table, digits := TableFor(false), 5
	if testing.Short() {
		digits = 3
	}
	for n := range int(math.Pow(float64(digits), 8)) {
		var values [8]float64
		for c, rest := 0, n; c < 8; c, rest = c+1, rest/digits {
			values[c] = float64(rest%digits - digits/2)
		}
		for _, insideAbove := range []bool{true, false} {
			tied, lower := voxelAt(values, 0, insideAbove), voxelAt(values, -0x1p-14, insideAbove)
			if got, want := table.Choose(&tied), table.Choose(&lower); got != want {
				t.Fatalf("%v, inside above %v: got variant %d, want %d", values, insideAbove, got, want)
			}
		}
	}
}

func TestEveryPatchIsBoundedByItsArcsAlone(t *testing.T) {
	for _, mirrored := range []bool{false, true} {
		for mask, variants := range TableFor(mirrored).variants {
			patches := variants().patches
			for variant, p := range patches[Usual:] {
				sides, arcs, crossed := map[[2]uint8]bool{}, 0, 0
				for i, triangle := range p.Triangles {
					for c, from := range triangle {
						side := [2]uint8{from, triangle[(c+1)%3]}
						if _, seen := sides[side]; seen {
							t.Fatalf("mask %d, variant %d: side %v is run twice", mask, variant, side)
						}
						sides[side] = p.Diagonals[i]>>c&1 == 1
					}
				}
				for side, isDiagonal := range sides {
					inFace := max(side[0], side[1]) < Edges && shareFace(int(side[0]), int(side[1]))
					if sides[[2]uint8{side[1], side[0]}] != isDiagonal || inFace == isDiagonal {
						t.Fatalf("mask %d, variant %d: side %v, diagonal %v, in a face %v", mask, variant, side, isDiagonal, inFace)
					}
					if inFace {
						arcs++
					}
				}
				for edge := range Edges {
					if Mask(mask).Crosses(edge) {
						crossed++
					}
				}
				if arcs != crossed || p.Inner > MaxInner || len(patches) > math.MaxUint8 {
					t.Fatalf("mask %d, variant %d: %d arcs for %d edges, %d inner vertices", mask, variant, arcs, crossed, p.Inner)
				}
			}
		}
	}
}

func BenchmarkTable(b *testing.B) {
	for b.Loop() {
		newTable(false)
	}
}
