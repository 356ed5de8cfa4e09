package scenes

import (
	"fmt"
	"maps"
	"slices"
)

// viewFile is the part of a scene file that says how the scene is shown.
type viewFile struct {
	Section *sectionTable `toml:"section,omitempty"`
	View    *viewTable    `toml:"view,omitempty"`
	Slides  []slideTable  `toml:"slide,omitempty"`
}

// slideTable is a [[slide]]. It starts from the slide before, and gives only what changes.
type slideTable struct {
	Caption  string   `toml:"caption,omitempty"`
	Duration *float64 `toml:"duration,omitempty"`
	Import   string   `toml:"import,omitempty"`
	sectionTable
	viewTable
}

// keyError is a fault in the value of one key. Index counts tables of the same
// name from 0.
type keyError struct {
	Table string
	Index int
	Key   string
	Err   error
}

func (e *keyError) Error() string { return fmt.Sprintf("%s: %v", e.Key, e.Err) }

func (e *keyError) Unwrap() error { return e.Err }

// keyReader keeps the first fault among the keys of one table.
type keyReader struct {
	table string
	index int
	err   error
}

func (r *keyReader) failf(key, format string, args ...any) {
	r.check(key, fmt.Errorf(format, args...))
}

func (r *keyReader) check(key string, err error) {
	if err != nil && r.err == nil {
		r.err = &keyError{r.table, r.index, key, err}
	}
}

// apply sets the view and the slides of a scene that is otherwise complete. It
// starts from those of an imported scene, if there was one. open reads the
// import of a slide.
func (f *viewFile) apply(s *Scene, open func(input string) (*Scene, error)) error {
	s.ensureView()
	s.View = s.View.Clone()
	r := &keyReader{table: "section"}
	if f.Section != nil {
		f.Section.apply(r, &s.View)
	}
	if r.table = "view"; f.View != nil {
		f.View.apply(r, &s.View, s)
	}
	// What is given on the command line comes before what the file has stored.
	maps.DeleteFunc(s.View.Parameters, func(name string, _ float64) bool { _, given := s.options.Set[name]; return given })
	if len(s.options.Levels) > 0 {
		s.View.Levels = nil
	}
	if r.err != nil || len(f.Slides) == 0 {
		return r.err
	}
	return f.applySlides(s, open)
}

func (f *viewFile) applySlides(s *Scene, open func(input string) (*Scene, error)) error {
	if len(f.Slides) > maxSlides {
		return &keyError{"slide", maxSlides, "slide", fmt.Errorf("more than the limit of %d slides", maxSlides)}
	}
	s.Slides = nil
	opened := map[string]*Scene{ownScene: nil}
	slide := Slide{View: s.View}
	for i, table := range f.Slides {
		r := &keyReader{table: "slide", index: i}
		if table.Import != "" {
			other, known := opened[table.Import]
			if !known {
				var err error
				if other, err = open(table.Import); err != nil {
					return &keyError{"slide", i, "import", err}
				}
				opened[table.Import], s.Files = other, slices.Concat(s.Files, other.Files)
			}
			slide.Scene = other
			slide.View = slide.Shows(s).View
		}
		slide.View, slide.Caption, slide.Duration = slide.View.Clone(), table.Caption, SlideDuration
		readNumber(r, "duration", table.Duration, &slide.Duration, minDuration, maxDuration)
		table.sectionTable.apply(r, &slide.View)
		table.viewTable.apply(r, &slide.View, slide.Shows(s))
		if r.err != nil {
			return r.err
		}
		s.Slides = append(s.Slides, slide)
	}
	return nil
}

// ownScene is the import with which a slide returns to the scene of its own file.
const ownScene = "."

// The limits on a slide's duration, in seconds.
const minDuration, maxDuration = 0.01, 3600
