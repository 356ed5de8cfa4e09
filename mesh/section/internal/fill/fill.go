// Package fill makes polygons of outlines that are given as chords in any order. It
// trims them to a convex border, and closes them along it.
package fill

import (
	"errors"
	"math"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section/internal/rings"
)

// Chord is a straight piece of an outline, with the inside on its left.
type Chord struct {
	From, To geom.Vec2
	// Bulge is how far the true curve lies to the right of the chord's middle.
	Bulge float64
}

// Len returns the length of the chord itself.
func (c Chord) Len() float64 { return c.To.Sub(c.From).Len() }

func (c Chord) reversed() Chord { return Chord{c.To, c.From, -c.Bulge} }

// ErrOpen means that an outline ends before it reaches the border.
var ErrOpen = errors.New("an outline of the section does not close")

// Face returns what chords go around, if they meet only at their ends, and there
// exactly. Its measures take each chord for the parabola through its bulge. Rings
// whose mean width is a few grains or less are left out.
func Face(chords []Chord, grain float64) (rings.Face, error) {
	loops, closed := loopsOf(chords)
	if !closed {
		return rings.Face{}, ErrOpen
	}
	var face rings.Face
	var found []mesh.Ring
	for _, loop := range loops {
		ring := ringOf(loop)
		var bulges, length float64
		for _, c := range loop {
			l := c.Len()
			bulges += 2 * l * c.Bulge / 3
			length += l + 8*c.Bulge*c.Bulge/(3*l)
		}
		if area := ring.Area(); !isHairline(area, length, grain) {
			found, face.Area, face.Perimeter = append(found, ring), face.Area+area+bulges, face.Perimeter+length
		}
	}
	face.Polygons = rings.Nest(found)
	return face, nil
}

// isHairline reports whether a ring only goes around a point or a line, such as one
// at which a function equals a level.
func isHairline(area, length, grain float64) bool { return math.Abs(area) <= 2*grain*length }

// loopsOf leaves out pairs of chords that run against each other, as two levels do
// at a jump. The rest are closed if they all are in loops.
func loopsOf(chords []Chord) (loops [][]Chord, closed bool) {
	nodes := make(map[geom.Vec2]int32, len(chords))
	nodeAt := func(p geom.Vec2) int32 {
		node, known := nodes[p]
		if !known {
			node = int32(len(nodes))
			nodes[p] = node
		}
		return node
	}
	links := make([]rings.Link, len(chords))
	for i, c := range chords {
		along := c.To.Sub(c.From)
		links[i] = rings.Link{From: nodeAt(c.From), To: nodeAt(c.To), Leaving: along, Arriving: along, IsStraight: true}
	}
	closed = new(rings.Walker).Walk(links, func(positions []int32) {
		loop := make([]Chord, len(positions))
		for k, i := range positions {
			loop[k] = chords[i]
		}
		loops = append(loops, loop)
	})
	return loops, closed
}

func ringOf(loop []Chord) mesh.Ring {
	ring := make(mesh.Ring, len(loop))
	for i, c := range loop {
		ring[i] = c.From
	}
	return ring
}

func appendSides(chords []Chord, ring mesh.Ring) []Chord {
	for i, p := range ring {
		chords = append(chords, Chord{From: p, To: ring[(i+1)%len(ring)]})
	}
	return chords
}
