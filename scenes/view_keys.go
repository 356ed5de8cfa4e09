package scenes

import (
	"iter"
	"maps"
	"math"
	"slices"
	"strings"

	"kontur/csg/geom"
	"kontur/mesh/section"
)

// sectionTable is [section]. In it, as in viewTable, nil is a key that is not given.
type sectionTable struct {
	Plane  *string         `toml:"plane,omitempty"`
	Window *[]float64      `toml:"window,omitempty"`
	Method *section.Method `toml:"method,omitempty"`
	Thin   *section.Thin   `toml:"thin,omitempty"`
	Grid   *[]int          `toml:"grid,omitempty"`
}

// viewTable is [view].
type viewTable struct {
	Mode   *Mode   `toml:"mode,omitempty"`
	Stack  *int    `toml:"stack,omitempty"`
	Layout *Layout `toml:"layout,omitempty"`
	cameraKeys
	Orthographic *bool     `toml:"orthographic,omitempty"`
	Vertical     *Vertical `toml:"vertical,omitempty"`

	Levels     *[]float64         `toml:"levels,omitempty"`
	Parameters map[string]float64 `toml:"parameters,omitempty,inline"`
	Values     *bool              `toml:"values,omitempty"`
	MImage     *int               `toml:"m_image,omitempty"`

	ColorBy *ColorBy `toml:"color_by,omitempty"`
	lookKeys
	Dark      *bool `toml:"dark,omitempty"`
	Edges     *bool `toml:"edges,omitempty"`
	Wireframe *bool `toml:"wireframe,omitempty"`
	Occlusion *bool `toml:"occlusion,omitempty"`
	Axes      *bool `toml:"axes,omitempty"`
	Legend    *bool `toml:"legend,omitempty"`
}

// viewSwitch joins a key that is true or false to its place in a view.
type viewSwitch struct {
	key   **bool
	value func(*View) *bool
}

func (t *viewTable) switches() []viewSwitch {
	return []viewSwitch{
		{&t.Orthographic, func(v *View) *bool { return &v.Orthographic }},
		{&t.Values, func(v *View) *bool { return &v.Values }},
		{&t.Dark, func(v *View) *bool { return &v.Dark }},
		{&t.Edges, func(v *View) *bool { return &v.Edges }},
		{&t.Wireframe, func(v *View) *bool { return &v.Wireframe }},
		{&t.Occlusion, func(v *View) *bool { return &v.Occlusion }},
		{&t.Axes, func(v *View) *bool { return &v.Axes }},
		{&t.Legend, func(v *View) *bool { return &v.Legend }},
	}
}

func (t *sectionTable) apply(r *keyReader, v *View) {
	if t.Plane != nil {
		plane, err := ParsePlane(*t.Plane)
		r.check("plane", err)
		if plane.U != v.Plane.U || plane.V != v.Plane.V {
			v.Window = nil // it was in the frame of the other plane
		}
		v.Plane = plane
	}
	if t.Window != nil {
		v.Window = readWindow(r, *t.Window)
	}
	readChoice(r, "method", t.Method, &v.Method, section.Contour, section.Rows, section.Columns, section.Beams)
	readChoice(r, "thin", t.Thin, &v.Thin, section.Split, section.Line, section.Merge)
	if t.Grid != nil {
		if len(*t.Grid) > len(v.Grid) {
			r.failf("grid", "want [N] or [N, M], or [] for no fixed grid")
		}
		v.Grid = [2]int{}
		for i := range min(len(*t.Grid), len(v.Grid)) {
			readNumber(r, "grid", &(*t.Grid)[i], &v.Grid[i], 1, maxTileRow)
		}
	}
}

func readWindow(r *keyReader, c []float64) *geom.Rect {
	if len(c) == 0 {
		return nil
	}
	if len(c) != 4 || !allFinite(c) || c[0] >= c[2] || c[1] >= c[3] {
		r.failf("window", "want [u0, v0, u1, v1] with u0 < u1 and v0 < v1, or [] to fit the section")
		return nil
	}
	return &geom.Rect{Min: geom.V2(c[0], c[1]), Max: geom.V2(c[2], c[3])}
}

func (t *viewTable) apply(r *keyReader, v *View, s *Scene) {
	readChoice(r, "mode", t.Mode, &v.Mode, ModeWhole, ModeCut, ModeSection, ModeStack)
	readChoice(r, "layout", t.Layout, &v.Layout, LayoutSolid, LayoutBoth, LayoutFlat)
	readChoice(r, "color_by", t.ColorBy, &v.ColorBy, ByMaterial, ByCell)
	readChoice(r, "vertical", t.Vertical, &v.Vertical, "x", "y", "z", "-x", "-y", "-z")
	readNumber(r, "stack", t.Stack, &v.Stack, 2, MaxStack)
	readNumber(r, "m_image", t.MImage, &v.MImage, 0, MaxMImage)
	for _, each := range t.switches() {
		if *each.key != nil {
			*each.value(v) = **each.key
		}
	}
	t.applyLevels(r, v, s)
	t.applyParameters(r, v, s)
	t.applyCamera(r, v, s.Box)
	t.applyLooks(r, v, s)
}

func (t *viewTable) applyLevels(r *keyReader, v *View, s *Scene) {
	switch {
	case t.Levels == nil:
	case len(*t.Levels) > maxLevels:
		r.failf("levels", "more than the limit of %d levels", maxLevels)
	case !allFinite(*t.Levels):
		r.failf("levels", "want finite numbers")
	case len(*t.Levels) > 0 && len(s.Fields) == 0:
		r.failf("levels", "the scene has no field")
	default:
		v.Levels = slices.Clone(*t.Levels)
	}
}

func (t *viewTable) applyParameters(r *keyReader, v *View, s *Scene) {
	var known []string
	for _, p := range s.Parameters {
		known = append(known, p.Name)
	}
	if v.Parameters == nil && len(t.Parameters) > 0 {
		v.Parameters = map[string]float64{}
	}
	for name, value := range inOrder(t.Parameters) {
		switch {
		case len(known) == 0:
			r.failf("parameters", "the scene has no parameters")
		case !slices.Contains(known, name):
			r.failf("parameters", "the scene has no parameter %q, only %s", name, strings.Join(known, ", "))
		case !allFinite([]float64{value}):
			r.failf("parameters", "%s is not a finite number", name)
		}
		v.Parameters[name] = value
	}
}

func readChoice[T ~string](r *keyReader, key string, given, value *T, choices ...T) {
	if given == nil {
		return
	}
	if *value = T(strings.ToLower(string(*given))); !slices.Contains(choices, *value) {
		r.failf(key, "got %q, want one of %q", *given, choices)
	}
}

func readNumber[T int | float64](r *keyReader, key string, given, value *T, least, most T) {
	if given == nil {
		return
	}
	if *value = *given; *value < least || *value > most || math.IsNaN(float64(*value)) {
		r.failf(key, "got %v, want a number from %v to %v", *given, least, most)
	}
}

func allFinite(numbers []float64) bool {
	return !slices.ContainsFunc(numbers, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
}

// inOrder goes through a table by its keys, so that the same fault is always the first.
func inOrder[V any](table map[string]V) iter.Seq2[string, V] {
	return func(yield func(string, V) bool) {
		for _, key := range slices.Sorted(maps.Keys(table)) {
			if !yield(key, table[key]) {
				return
			}
		}
	}
}
