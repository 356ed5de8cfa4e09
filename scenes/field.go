package scenes

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/scenes/internal/framing"
)

// addField adds a field to the scene. The user's box and levels replace its own;
// where there are neither, it picks ones that show something, and says which.
func (s *Scene) addField(ctx context.Context, f *Field) error {
	defer s.addPreparation(time.Now())
	if f.Box == (geom.Box{}) && s.options.Box != nil {
		f.Box = *s.options.Box
	}
	if len(s.options.Levels) > 0 {
		f.Levels = s.options.Levels
	}
	b := &fieldBody{Field: f, position: len(s.Fields)}
	var notes []string
	if grid, ok := f.Field.(*field.Grid); ok {
		notes = b.frameScan(grid)
	} else {
		var err error
		if notes, err = b.frameFunction(ctx); err != nil {
			return err
		}
	}
	for _, note := range notes {
		if s.Kind == KindScene && f.Name != "" {
			note = f.Name + ": " + note
		}
		s.Notes = append(s.Notes, note)
	}
	if len(s.bodies) == 0 {
		s.Box = f.Box
	}
	s.Box, s.Fields, s.bodies = s.Box.Union(f.Box), append(s.Fields, f), append(s.bodies, b)
	return nil
}

func (b *fieldBody) frameScan(grid *field.Grid) (notes []string) {
	if b.Box == (geom.Box{}) {
		b.Box = grid.Box()
	} else if !b.Box.Overlaps(grid.Box()) {
		notes = append(notes, "the box is beside the scan, which lies within "+boxText(grid.Box()))
	}
	if b.Values = grid.Extremes(); b.Values.IsEmpty() {
		notes = append(notes, "no sample of the scan is a number")
	}
	if dims := grid.Dims(); min(dims[0], dims[1], dims[2]) == 1 {
		notes = append(notes, "the scan is only one sample thick, so it has no surface")
	}
	if len(b.Levels) == 0 {
		b.Levels = []float64{framing.ScanLevel(grid)}
		return append(notes, fmt.Sprintf("showing level %.7g of values from %.7g to %.7g; --level picks another", b.Levels[0], b.Values.Lo, b.Values.Hi))
	}
	for _, level := range b.Levels {
		if level == b.Values.Lo {
			notes = append(notes, fmt.Sprintf("level %.7g is the scan's lowest value, so all of it is inside; the values run up to %.7g", level, b.Values.Hi))
		} else if !b.Values.Contains(level) && !b.Values.IsEmpty() {
			notes = append(notes, fmt.Sprintf("level %.7g is outside the scan's values, which run from %.7g to %.7g", level, b.Values.Lo, b.Values.Hi))
		}
	}
	return notes
}

// frameFunction tries level 0 first where none is given.
func (b *fieldBody) frameFunction(ctx context.Context) (notes []string, err error) {
	pickBox, pickLevel := b.Box == geom.Box{}, len(b.Levels) == 0
	if pickLevel {
		b.Levels = []float64{0}
	}
	seen, err := b.look(ctx, pickBox)
	if err != nil {
		return nil, err
	}
	if pickLevel && len(seen.unseen) > 0 && !b.Values.IsEmpty() {
		meeting, level := seen.samples.Meet(0)
		if meeting == framing.Misses || meeting == framing.Jumps {
			level = seen.samples.Level()
		} else {
			notes = append(notes, b.explain(seen.samples, 0))
		}
		b.Levels = []float64{level}
		if seen, err = b.look(ctx, pickBox); err != nil {
			return nil, err
		}
	}
	for _, level := range seen.unseen {
		notes = append(notes, b.explain(seen.samples, level))
	}
	if len(seen.unseen) == 0 && b.surrounds(seen.bounds) {
		notes = append(notes, fmt.Sprintf("inside is where f < %.7g, which is all around this surface; for what it encloses, change the sign of f or write an inequality", b.Levels[0]))
	}
	switch {
	case pickBox && pickLevel:
		notes = append(notes, fmt.Sprintf("showing level %.7g in the box %s; --level and --box pick others", b.Levels[0], boxText(b.Box)))
	case pickBox:
		notes = append(notes, fmt.Sprintf("showing the box %s; --box picks another", boxText(b.Box)))
	case pickLevel:
		notes = append(notes, fmt.Sprintf("showing level %.7g; --level picks another", b.Levels[0]))
	}
	return notes, nil
}

// sighting is what a first look at a function shows.
type sighting struct {
	samples *framing.Samples
	bounds  geom.Box  // of its surfaces
	unseen  []float64 // the levels that have none
}

// look sets the box if asked to, the values and the area.
func (b *fieldBody) look(ctx context.Context, pickBox bool) (seen sighting, err error) {
	if pickBox {
		if b.Box, err = framing.Box(ctx, b.Field.Field, b.Levels, b.Closed); err != nil {
			return seen, err
		}
	}
	b.area = 0
	seen = sighting{samples: framing.NewSamples(b.Field.Field, b.Box), bounds: geom.EmptyBox()}
	for _, level := range b.Levels {
		sketch, err := framing.NewSketch(ctx, b.Field.Field, []float64{level}, b.Box, b.Closed)
		if err != nil {
			return seen, err
		}
		if b.area, seen.bounds = b.area+sketch.Area, seen.bounds.Union(sketch.Bounds); sketch.Triangles == 0 {
			seen.unseen = append(seen.unseen, level)
		}
	}
	seen.unseen = slices.DeleteFunc(seen.unseen, b.hasSolidWall)
	b.Values = seen.samples.Range()
	return seen, nil
}

// surrounds reports whether the inside of the only level is all around its surface, which has the given bounds.
func (b *fieldBody) surrounds(bounds geom.Box) bool {
	for axis := range 3 {
		if bounds.Min.At(axis) <= b.Box.Min.At(axis) || bounds.Max.At(axis) >= b.Box.Max.At(axis) {
			return false
		}
	}
	return !b.Closed && !b.InsideAbove && len(b.Levels) == 1 && b.Field.Field.At(b.Box.Min) < b.Levels[0]
}

// explain says why a level shows no surface.
func (b *fieldBody) explain(samples *framing.Samples, level float64) string {
	if b.Values.IsEmpty() {
		return "the function has no value anywhere in the box"
	}
	switch meeting, instead := samples.Meet(level); meeting {
	case framing.Touches:
		name := fmt.Sprintf("%.7g", level)
		if level == 0 {
			name = "zero"
		}
		return fmt.Sprintf("f touches %s without changing sign, so it has no surface there; try --level %.7g", name, instead)
	case framing.Dips:
		return fmt.Sprintf("what lies at level %.7g is so thin or small that it may not show; try a smaller --box, a finer --grid, or --level %.7g", level, instead)
	case framing.Jumps:
		return fmt.Sprintf("f jumps past level %.7g without taking it, so it has no surface there; an inequality or --close shows the jump", level)
	}
	if b.Values.Len() == 0 {
		return fmt.Sprintf("f is %.6g all over the box, so it has no surface", b.Values.Lo)
	}
	return fmt.Sprintf("level %.7g is outside the range of f, which runs from %.6g to %.6g in the box", level, b.Values.Lo, b.Values.Hi)
}

// boxText writes a box as --box takes it.
func boxText(box geom.Box) string {
	var numbers []string
	for _, x := range box.Array() {
		numbers = append(numbers, fmt.Sprintf("%.10g", x))
	}
	return strings.Join(numbers, ",")
}
