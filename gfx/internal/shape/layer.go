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

// Marks are the ways in which a paint is special. shaders/marks.glsl has the same values.
type Marks uint32

// The marks.
const (
	ByHeight Marks = 1 << iota // coloured by z
	Selected                   // hatched
	OnTop                      // lies over other caps
	Beneath                    // lies under other caps
	Open                       // of a surface that need not be closed, so that both sides show
)

// Layer is the part of a set that is drawn in one pass, with its colours. Only one
// goroutine may use it.
type Layer struct {
	// Palette has a paint for each of the set's labels, and then those of stand-ins.
	Palette []Paint
	// Marks has every mark of what is drawn.
	Marks Marks

	set       *Set
	summaries []summary // by node
	drawings  map[coarseKey]*drawing
	sealed    []bool // by item; nil if every wall is drawn
}

// placeCost is the cost of drawing a piece once more, beyond its triangles.
const placeCost = 16

// Layer returns what is drawn of a set with the given paint for each label.
func (s *Set) Layer(paints []Paint) *Layer { return s.layer(paints, false) }

func (s *Set) layer(paints []Paint, isSkin bool) *Layer {
	l := &Layer{set: s, summaries: make([]summary, len(s.nodes)), drawings: map[coarseKey]*drawing{}}
	l.Palette = append(make([]Paint, 0, len(paints)+faceCount*len(s.nodes)), paints...)
	if isSkin {
		l.sealed = l.sealedSolids()
	}
	for i, n := range s.nodes {
		sum := &l.summaries[i]
		switch {
		case n.piece != nil:
			*sum = l.summarise(n.piece)
		case n.place != nil:
			*sum = l.summaries[n.left].placed(n.place)
		default:
			*sum = join(&l.summaries[n.left], &l.summaries[n.right], s.flat)
		}
		sum.paint = l.addFaces(sum)
		if n.piece != nil && sum.cost > 0 && l.isStrip(sum) && len(n.piece.spans) > 1 {
			sum.bands = l.bands(n.piece, sum)
		}
		l.Marks |= sum.marks
	}
	return l
}

// addFaces adds the paints of a stand-in to the palette, and returns the first.
func (l *Layer) addFaces(sum *summary) uint32 {
	for _, face := range sum.faces {
		l.Palette = append(l.Palette, Paint{face.color, sum.marks&(ByHeight|Selected) | Beneath})
	}
	return uint32(len(l.Palette) - faceCount)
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
		if paint := l.Palette[s.paint]; paint.Color.A > 0 {
			triangles, s.indices.Count = l.appendShown(triangles, &s)
			whole, lines = join(&whole, new(summarise(s, paint, l.set.flat)), l.set.flat), appendRun(lines, s.lines)
		}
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
