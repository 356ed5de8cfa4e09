package shape

import (
	"image/color"

	"kontur/csg/geom"
)

// Paint is how vertices are coloured. One with an alpha of 0 is not drawn.
type Paint struct {
	Color color.NRGBA
	Marks Marks
}

// Marks are the ways in which a paint is special. shaders/paint.glsl has the same values.
type Marks uint32

// The marks.
const (
	ByHeight Marks = 1 << iota // coloured by z
	Selected                   // hatched
	OnTop                      // lies over other caps
	Beneath                    // lies under other caps
	Open                       // of a surface that need not be closed, so that both sides show
)

// Layer is the part of a set that is drawn in one pass, with its colours.
type Layer struct {
	// Palette has a paint for each of the set's labels, and then one for each node.
	Palette []Paint
	// Marks has every mark of what is drawn.
	Marks Marks

	set       *Set
	summaries []summary // by node
}

// summary describes what a layer draws below a node.
type summary struct {
	box geom.Box
	// cost counts triangles, and other work by the triangles that take as long.
	cost float64
	// bulk is the volume, or in a flat set the area, that is filled, and color its mean.
	bulk  float64
	color [4]float32
	marks Marks
	rare  bool
	// triangles and lines are set for a piece.
	triangles, lines []Run
}

// placeCost is the cost of drawing a piece once more, beyond its triangles.
const placeCost = 16

// Layer returns what is drawn of a set with the given paint for each label.
func (s *Set) Layer(paints []Paint) *Layer {
	l := &Layer{set: s, Palette: make([]Paint, len(paints)+len(s.nodes)), summaries: make([]summary, len(s.nodes))}
	copy(l.Palette, paints)
	for i, n := range s.nodes {
		sum := &l.summaries[i]
		switch {
		case n.piece != nil:
			*sum = l.summarise(n.piece)
		case n.place != nil:
			*sum = l.summaries[n.left]
			sum.box = n.place.ApplyBox(sum.box)
		default:
			*sum = l.join(l.summaries[n.left], l.summaries[n.right])
		}
		c := sum.color
		mean := color.NRGBA{uint8(c[0] + 0.5), uint8(c[1] + 0.5), uint8(c[2] + 0.5), uint8(c[3] + 0.5)}
		l.Palette[len(paints)+i] = Paint{mean, sum.marks&(ByHeight|Selected) | Beneath}
		l.Marks |= sum.marks
	}
	return l
}

// Box returns a box around what the layer draws.
func (l *Layer) Box() geom.Box { return l.root().box }

// Cost returns about how many triangles the layer has, with every instance counted.
func (l *Layer) Cost() float64 { return l.root().cost }

func (l *Layer) root() summary {
	if len(l.summaries) == 0 {
		return summary{box: geom.EmptyBox()}
	}
	return l.summaries[len(l.summaries)-1]
}

func (l *Layer) summarise(piece *Piece) summary {
	whole := summary{box: geom.EmptyBox()}
	var triangles, lines []Run
	for _, s := range piece.spans {
		paint := l.Palette[s.paint]
		c := paint.Color
		if c.A == 0 {
			continue
		}
		part := summary{box: s.box, cost: float64(s.indices.Count/3) + 1, bulk: s.area, marks: paint.Marks, rare: s.rare}
		part.color = [4]float32{float32(c.R), float32(c.G), float32(c.B), float32(c.A)}
		if !l.set.flat {
			part.bulk = l.measure(s.box)
		}
		whole = l.join(whole, part)
		triangles, lines = appendRun(triangles, s.indices), appendRun(lines, s.lines)
	}
	if whole.cost > 0 {
		whole.cost += placeCost
	}
	whole.triangles, whole.lines = triangles, lines
	return whole
}

func appendRun(runs []Run, run Run) []Run {
	if last := len(runs) - 1; last >= 0 && runs[last].First+runs[last].Count == run.First {
		runs[last].Count += run.Count
	} else if run.Count > 0 {
		runs = append(runs, run)
	}
	return runs
}

// join sums two summaries. A solid whose box holds the other's is taken to hide it.
func (l *Layer) join(a, b summary) summary {
	sum := summary{box: a.box.Union(b.box), cost: a.cost + b.cost, bulk: a.bulk + b.bulk}
	sum.marks, sum.rare = a.marks|b.marks, a.rare || b.rare
	if b.bulk > a.bulk || a.cost == 0 {
		a, b = b, a
	}
	sum.color = a.color
	if !l.set.flat && a.box.ContainsBox(b.box) {
		sum.bulk = a.bulk
	} else if b.bulk > 0 {
		for i := range sum.color {
			sum.color[i] += (b.color[i] - a.color[i]) * float32(b.bulk/sum.bulk)
		}
	}
	return sum
}

// measure returns the volume of a box, or in a flat set its area.
func (l *Layer) measure(box geom.Box) float64 {
	size := box.Size()
	if l.set.flat {
		return size.X * size.Y
	}
	return size.X * size.Y * size.Z
}

// samplePoints is about the most points that Points takes from one piece.
const samplePoints = 256

// Points returns about n points that outline what the layer draws: vertices, and
// the corners of boxes where there would be too many.
func (l *Layer) Points(n int) []geom.Vec {
	var points []geom.Vec
	var visit func(i int32, place geom.Affine, share float64)
	visit = func(i int32, place geom.Affine, share float64) {
		switch n, sum := l.set.nodes[i], &l.summaries[i]; {
		case sum.cost == 0:
		case n.piece != nil && len(sum.triangles) > 0 && share >= 16:
			block := n.piece.Block
			for _, run := range sum.triangles {
				for k := run.First; k < run.First+run.Count; k += 1 + 3*int32(sum.cost/min(share, samplePoints)) {
					points = append(points, place.Apply(widen(block.Vertices[block.Indices[k]].At).Add(block.Origin)))
				}
			}
		case n.piece != nil || share < 16:
			for corner := range 8 {
				points = append(points, place.Apply(sum.box.Corner(corner)))
			}
		case n.place != nil:
			visit(n.left, n.place.Then(place), share)
		default:
			visit(n.left, place, share/2)
			visit(n.right, place, share/2)
		}
	}
	if len(l.summaries) > 0 {
		visit(int32(len(l.summaries)-1), geom.Identity(), float64(n))
	}
	return points
}
