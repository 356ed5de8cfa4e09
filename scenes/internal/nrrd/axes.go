package nrrd

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"kontur/csg/geom"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// maxDimension is the format's own limit on the number of axes.
const maxDimension = 16

type axis struct {
	size      int
	kind      string
	direction []float64 // nil for "none", or without "space directions"
	isSpatial bool
}

type axes []axis

// readAxes marks as spatial the first three axes that may be.
func readAxes(h *text.Header) axes {
	n := h.Integers("dimension", 3)[0]
	if n < 1 || n > maxDimension {
		h.Fail("dimension", "%d is not from 1 to %d", n, maxDimension)
		return nil
	}
	sizes := h.Integers("sizes", make([]int, n)...)
	if len(sizes) != n || slices.Min(sizes) < 1 {
		h.Fail("sizes", "should be %d numbers above 0", n)
		return nil
	}
	kinds, directions := strings.Fields(strings.ToLower(h.Text("kinds"))), vectors(h, "space directions")
	if h.Has("space directions") && len(directions) != n {
		h.Fail("space directions", "has %d entries for %d axes", len(directions), n)
		return nil
	}
	all, spatial := make(axes, n), 0
	for i := range all {
		a := &all[i]
		if a.size = sizes[i]; i < len(kinds) {
			a.kind = kinds[i]
		}
		if directions != nil {
			a.direction = directions[i]
			a.isSpatial = a.direction != nil && (a.kind != "time" || n == 3)
		} else {
			// Where nothing tells, a short first axis of more than three holds components.
			components := i == 0 && n > 3 && len(kinds) == 0 && a.size <= 4
			a.isSpatial = !components && (slices.Contains([]string{"", "domain", "space", "???", "none"}, a.kind) ||
				n == 3 && (a.kind == "time" || a.kind == "list"))
		}
		if a.isSpatial = a.isSpatial && spatial < 3; a.isSpatial {
			spatial++
		}
	}
	return all
}

func (all axes) layout(h *text.Header) volume.Layout {
	l := volume.Layout{Dims: [3]int{1, 1, 1}}
	spatial, extra := 0, []int(nil) // the sizes of the other axes since the last spatial one
	product := func(sizes []int) int {
		n, err := volume.Count(sizes...)
		if err != nil {
			h.Fail("sizes", "%w", err)
		}
		return n
	}
	for i, a := range all {
		if !a.isSpatial {
			extra = append(extra, a.size)
			continue
		}
		if channels := product(extra); channels > 1 {
			if l.Channels > 1 {
				h.Fail("sizes", "unsupported: axes that are not spatial lie in two places among the spatial ones")
			}
			l.Channels, l.Run = channels, product(l.Dims[:spatial])
			l.Colour = i == 1 && channels >= 3 && strings.HasPrefix(all[0].kind, "rgb")
		}
		l.Dims[spatial], spatial, extra = a.size, spatial+1, nil
	}
	l.Frames = product(extra)
	return l
}

func (all axes) placement(h *text.Header) (steps [3]geom.Vec, origin geom.Vec, spaced bool) {
	steps = geom.Diagonal(geom.V(1, 1, 1))
	spacings, mins, maxs := perAxis(h, "spacings", all), perAxis(h, "axis mins", all), perAxis(h, "axis maxs", all)
	centers := strings.Fields(strings.ToLower(h.Text(h.Which("centers", "centerings"))))
	n := 0
	for i, a := range all {
		if !a.isSpatial {
			continue
		}
		// A sample lies on the end of a node-centred axis, and half a step in on a cell-centred one.
		step, inset := spacings[i], 0.0
		if i < len(centers) && centers[i] == "cell" {
			inset = 0.5
		}
		if math.IsNaN(step) {
			step = (maxs[i] - mins[i]) / max(float64(a.size)-1+2*inset, 1)
		}
		switch {
		case a.direction != nil:
			steps[n], spaced = vec(a.direction), true
		case !math.IsNaN(step):
			steps[n], spaced = steps[n].Scale(step), true
		}
		if a.direction == nil && !math.IsNaN(mins[i]) {
			origin = origin.With(n, mins[i]+inset*steps[n].At(n))
		}
		n++
	}
	if n == 2 && (steps[0].Z != 0 || steps[1].Z != 0) { // a slice that stands in space
		steps[2] = steps[0].Cross(steps[1]).Unit()
	}
	if given := vectors(h, "space origin"); len(given) > 0 && given[0] != nil {
		origin = vec(given[0])
	}
	return steps, origin, spaced
}

func vec(components []float64) geom.Vec {
	var c [3]float64
	copy(c[:], components)
	return geom.V(c[0], c[1], c[2])
}

// perAxis returns a number for each axis, NaN where there is none.
func perAxis(h *text.Header, name string, all axes) []float64 {
	values, words := slices.Repeat([]float64{math.NaN()}, len(all)), strings.Fields(h.Text(name))
	if len(words) > 0 && len(words) != len(all) {
		h.Fail(name, "has %d entries for %d axes", len(words), len(all))
		return values
	}
	for i, word := range words {
		if value, ok := text.ParseNumber(word); ok {
			values[i] = value
		} else if !text.IsNoNumber(word) {
			h.Fail(name, "%s is not a number", text.Quote(word))
		}
	}
	return values
}

// spaceDimension returns how many numbers a vector may have. The name of a space with time ends in "time" or "T".
func spaceDimension(h *text.Header) int {
	if space := strings.ToLower(h.Text("space")); strings.HasSuffix(space, "time") || strings.HasSuffix(space, "st") {
		return 4
	}
	return h.Integers("space dimension", 3)[0]
}

var vectorPattern = regexp.MustCompile(`\([^()]*\)|[^\s()]+|\S`)

// vectors parses "(1,0,0) none (0,1,0)". Some writers spell none as (nan,nan,nan).
func vectors(h *text.Header, name string) [][]float64 {
	var all [][]float64
	for _, word := range vectorPattern.FindAllString(strings.ToLower(h.Text(name)), maxDimension+1) {
		if word == "none" || strings.HasPrefix(word, "(nan") {
			all = append(all, nil)
			continue
		}
		components, err := text.Numbers(strings.ReplaceAll(strings.Trim(word, "()"), ",", " "), 1)
		if err != nil || word[0] != '(' {
			h.Fail(name, "%s is not a vector such as (1,0,0)", text.Quote(word))
		} else if most := spaceDimension(h); len(components) > most {
			h.Fail(name, "%s has more than %d numbers: a decimal comma cannot be told from those between them", text.Quote(word), most)
		}
		all = append(all, components)
	}
	return all
}
