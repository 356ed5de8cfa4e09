package grid

import (
	"slices"
	"sort"

	"kontur/csg/geom"
)

// line is what a row, a column or a part of one shows.
type line struct {
	first     int32
	crossings []crossing
}

// crossing is a place along a line from which it shows another face.
type crossing struct {
	at   float64
	then int32
}

func (l line) last() int32 {
	if len(l.crossings) == 0 {
		return l.first
	}
	return l.crossings[len(l.crossings)-1].then
}

// turn makes the line show a face from a place on. A place that is not clear of
// the last crossing replaces it.
func (l *line) turn(place float64, face int32, eps float64) {
	if n := len(l.crossings); n > 0 && place-l.crossings[n-1].at <= eps {
		place, l.crossings = l.crossings[n-1].at, l.crossings[:n-1]
	}
	if l.last() != face {
		l.crossings = append(l.crossings, crossing{place, face})
	}
}

// lineOf numbers the runs over a span.
func (g *Grid) lineOf(runs []Run, span geom.Interval) line {
	l, inner := line{first: noFace}, span.Widen(-4*g.Eps)
	for _, run := range runs {
		if face := g.number(run.Label); run.Lo <= inner.Lo {
			l = line{first: face}
		} else if run.Lo < inner.Hi {
			l.turn(run.Lo, face, 4*g.Eps)
		}
		if run.Hi < inner.Hi {
			l.turn(run.Hi, noFace, 4*g.Eps)
		}
	}
	return l
}

// split returns the line up to a place, and from there on.
func (l line) split(place float64) (before, after line) {
	i := sort.Search(len(l.crossings), func(i int) bool { return l.crossings[i].at > place })
	before = line{l.first, slices.Clip(l.crossings[:i])}
	return before, line{before.last(), l.crossings[i:]}
}

// between returns the side of a tile: the part of a scanned line in a span, made to
// agree with the faces at its two nodes, and with no crossing on a node.
func (g *Grid) between(scanned line, direction int, span geom.Interval, first, last int32) line {
	side := line{first: first}
	if !g.isScanned(direction) {
		side.turn(span.Mid(), last, 0)
		return side
	}
	inner := span.Widen(-min(2*g.Eps, span.Len()/4))
	_, scanned = scanned.split(inner.Lo)
	scanned, _ = scanned.split(inner.Hi)
	side.turn(inner.Lo, scanned.first, g.Eps)
	for _, c := range scanned.crossings {
		side.turn(c.at, c.then, g.Eps)
	}
	side.turn(inner.Hi, last, g.Eps)
	return side
}
