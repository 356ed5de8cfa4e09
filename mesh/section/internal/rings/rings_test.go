package rings

import (
	"math/bits"
	"slices"
	"testing"

	"kontur/csg/geom"
	"kontur/mesh"
)

// polygonsOf walks the sides of the unit squares that a mask picks from a 4×4 board.
func polygonsOf(t *testing.T, w *Walker, mask uint16) []mesh.Polygon {
	t.Helper()
	place := func(node int32) geom.Vec2 { return geom.V2(float64(node%5), float64(node/5)) }
	var links []Link
	for square := range int32(16) {
		first := square%4 + 5*(square/4)
		corners := [5]int32{first, first + 1, first + 6, first + 5, first}
		for i := 0; i < 4 && mask>>square&1 == 1; i++ {
			along := place(corners[i+1]).Sub(place(corners[i]))
			links = append(links, Link{corners[i], corners[i+1], along, along, true})
		}
	}
	var found []mesh.Ring
	closed := w.Walk(links, func(loop []int32) {
		var ring mesh.Ring
		for _, i := range loop {
			if slices.Contains(ring, place(links[i].From)) {
				t.Fatalf("%016b: a ring touches itself", mask)
			}
			ring = append(ring, place(links[i].From))
		}
		found = append(found, ring)
	})
	if !closed {
		t.Fatalf("%016b: the loops do not close", mask)
	}
	return Nest(found)
}

// piecesOf counts the sets of squares that are joined by sides.
func piecesOf(mask uint16) (count int) {
	const leftColumn, rightColumn = 0x1111, 0x8888
	for ; mask != 0; count++ {
		for piece, before := mask&-mask, uint16(0); piece != before; {
			mask &^= piece
			before, piece = piece, piece|mask&(piece<<4|piece>>4|piece&^rightColumn<<1|piece&^leftColumn>>1)
		}
	}
	return count
}

func TestEveryBoardGivesOnePolygonForEachPiece(t *testing.T) {
	var w Walker
	for mask := range 1 << 16 {
		face := FaceOf(polygonsOf(t, &w, uint16(mask)))
		if pieces, area := piecesOf(uint16(mask)), float64(bits.OnesCount(uint(mask))); len(face.Polygons) != pieces || face.Area != area {
			t.Fatalf("%016b: got %d polygons of area %g, want %d of area %g", mask, len(face.Polygons), face.Area, pieces, area)
		}
	}
}

func TestAnOpenPathIsReportedAndForgotten(t *testing.T) {
	var w Walker
	if w.Walk([]Link{{From: 0, To: 1}, {From: 1, To: 6}}, func([]int32) { t.Error("got a loop") }) {
		t.Error("an open path passed for closed")
	}
	if got := polygonsOf(t, &w, 1); len(got) != 1 || got[0].Area() != 1 {
		t.Errorf("next, got %v, want a square", got)
	}
}

func TestAHoleGoesToTheSmallestRingAroundIt(t *testing.T) {
	diamond := func(r float64) mesh.Ring { return mesh.Ring{{X: r}, {Y: r}, {X: -r}, {Y: -r}} }
	hole := func(r mesh.Ring) mesh.Ring { slices.Reverse(r); return r }
	speck := mesh.Ring{{X: 2.8, Y: 2.8}, {X: 2.9, Y: 2.8}, {X: 2.9, Y: 2.9}} // beside the island, within its bounds
	polygons := Nest([]mesh.Ring{hole(diamond(1)), diamond(9), hole(speck), diamond(3), hole(diamond(4))})
	if len(polygons) != 2 || len(polygons[0].Holes) != 2 || len(polygons[1].Holes) != 1 || polygons[1].Area() != 16 {
		t.Errorf("got %v, want an island with one hole in a polygon with two", polygons)
	}
}
