package shape

import (
	"image/color"
	"math"

	"kontur/csg/geom"
)

// summary describes what a layer draws below a node.
type summary struct {
	box geom.Box
	// cost counts triangles, and other work by the triangles that take as long.
	cost float64
	// length sums how much longer than wide the triangles are likely to be.
	length float64
	// bulk is the volume, or in a flat set the area, that is filled.
	bulk  float64
	faces [faceCount]face
	marks Marks
	rare  bool
	paint uint32 // of the first face
	// triangles and lines are set for a piece, and bands if that is a strip.
	triangles, lines []Run
	bands            []band
}

// A box's faces are numbered 2·axis on the low side, and one more on the high side.
const faceCount = 6

// face is how a node looks along an axis: its mean colour, and the area that it covers.
type face struct {
	color color.NRGBA
	cover float32
}

func summarise(s span, paint Paint, flat bool) summary {
	sum := summary{box: s.box, cost: float64(s.indices.Count/3 + s.lines.Count/2), bulk: s.area, marks: paint.Marks, rare: s.rare}
	sum.length = float64(s.indices.Count/3) * excess(s.box)
	if !flat {
		sum.bulk = measure(s.box, flat)
	}
	for i := range sum.faces {
		if sum.faces[i] = (face{paint.Color, float32(s.area)}); !flat {
			sum.faces[i].cover = faceArea(s.box, i/2)
		}
	}
	return sum
}

func (s summary) placed(place *geom.Affine) summary {
	s.box = place.ApplyBox(s.box)
	inner := s.faces
	for axis, row := range place.Linear {
		from := geom.Box{Max: geom.V(math.Abs(row.X), math.Abs(row.Y), math.Abs(row.Z))}.LongestAxis()
		low, high := inner[2*from], inner[2*from+1]
		if row.At(from) < 0 {
			low, high = high, low
		}
		s.faces[2*axis], s.faces[2*axis+1] = low, high
	}
	return s
}

// join sums two summaries. Solids hide each other, as far as their boxes tell.
func join(a, b *summary, flat bool) summary {
	sum := summary{box: a.box.Union(b.box), cost: a.cost + b.cost, length: a.length + b.length, bulk: a.bulk + b.bulk}
	sum.marks, sum.rare = a.marks|b.marks, a.rare || b.rare
	if !flat {
		sum.bulk = min(sum.bulk, measure(sum.box, flat))
	}
	for i := range sum.faces {
		front, back := a.faces[i], b.faces[i]
		if !flat && a.cost > 0 && b.cost > 0 {
			if inFront(b, a, i) {
				front, back = back, front
			}
			back.cover = min(back.cover, max(faceArea(sum.box, i/2)-front.cover, 0))
		}
		sum.faces[i] = blend(front, back)
	}
	return sum
}

// inFront reports whether a is nearer than b to an eye beyond a face. Of two that
// are flush, the smaller is taken to fill a hole in the larger.
func inFront(a, b *summary, face int) bool {
	reach := func(s *summary) float64 {
		if face%2 == 0 {
			return -s.box.Min.At(face / 2)
		}
		return s.box.Max.At(face / 2)
	}
	const flush = 1e-6 // of the larger one's depth
	if lead := reach(a) - reach(b); math.Abs(lead) > flush*max(a.box.Span(face/2).Len(), b.box.Span(face/2).Len()) {
		return lead > 0
	}
	return a.faces[face].cover < b.faces[face].cover
}

func blend(a, b face) face {
	if a.color.A == 0 {
		return b
	}
	if b.cover == 0 {
		return a
	}
	share := b.cover / (a.cover + b.cover)
	mix := func(x, y uint8) uint8 { return uint8(float32(x) + share*(float32(y)-float32(x)) + 0.5) }
	p, q := a.color, b.color
	return face{color.NRGBA{mix(p.R, q.R), mix(p.G, q.G), mix(p.B, q.B), mix(p.A, q.A)}, a.cover + b.cover}
}

// excess returns how much longer than wide a box is.
func excess(box geom.Box) float64 { return box.Size().MaxAbs() - median(box.Size()) }

func faceArea(box geom.Box, axis int) float32 {
	size := box.Size()
	return float32(size.At((axis+1)%3) * size.At((axis+2)%3))
}

// measure returns the volume of a box, or in a flat set its area.
func measure(box geom.Box, flat bool) float64 {
	size := box.Size()
	if flat {
		return size.X * size.Y
	}
	return size.X * size.Y * size.Z
}
