package scenes

import (
	"maps"

	"kontur/mesh"
)

// Isolate hides all of the labels but those of the kept subjects.
func (v *View) Isolate(labels []mesh.Label, kept ...Subject) {
	v.ShowAll()
	isKept := map[Subject]bool{}
	for _, subject := range kept {
		isKept[subject] = true
	}
	// A material is hidden as a whole where that will do, to keep a saved file short.
	inUse := maps.Clone(isKept)
	for _, label := range labels {
		if label.Kind == mesh.Cell && isKept[Subject{CellSubject, label.Cell}] {
			inUse[Subject{MaterialSubject, label.Material}] = true
		}
	}
	for _, label := range labels {
		subject, material := Subject{CellSubject, label.Cell}, Subject{MaterialSubject, label.Material}
		switch {
		case label.Kind == mesh.Level:
			subject = Subject{FieldSubject, label.Field}
		case !inUse[material] || isKept[material]:
			subject = material
		}
		v.Restyle(subject, func(o *Override) { o.Hidden = !isKept[subject] })
	}
}

// ShowAll takes back all hiding.
func (v *View) ShowAll() { v.restyleAll(func(o *Override) { o.Hidden = false }) }

func (v *View) restyleAll(change func(*Override)) {
	for subject := range v.Overrides {
		v.Restyle(subject, change)
	}
}

// lookKeys are the keys of a view that paint and hide things. Each replaces all
// that an earlier view said under the same key.
type lookKeys struct {
	Show    *[]any              `toml:"show,omitempty"`
	Hide    *[]any              `toml:"hide,omitempty"`
	Color   *map[string]string  `toml:"color,omitempty,inline"`
	Opacity *map[string]float64 `toml:"opacity,omitempty,inline"`
}

func (k *lookKeys) applyLooks(r *keyReader, v *View, s *Scene) {
	if *k == (lookKeys{}) {
		return
	}
	names := newSubjectNames(s)
	find := func(key string, references ...any) (subjects []Subject) {
		for _, reference := range references {
			found, err := names.find(reference)
			r.check(key, err)
			subjects = append(subjects, found...)
		}
		return subjects
	}
	restyle := func(subjects []Subject, change func(*Override)) {
		for _, subject := range subjects {
			v.Restyle(subject, change)
		}
	}
	if k.Show != nil || k.Hide != nil {
		v.ShowAll()
	}
	if k.Show != nil {
		v.Isolate(names.labels, find("show", *k.Show...)...)
	}
	if k.Hide != nil {
		restyle(find("hide", *k.Hide...), func(o *Override) { o.Hidden = true })
	}
	if k.Color != nil {
		v.restyleAll(func(o *Override) { o.Color = Override{}.Color })
		for reference, words := range inOrder(*k.Color) {
			color, err := parseColor(words)
			r.check("color", err)
			restyle(find("color", reference), func(o *Override) { o.Color = color })
		}
	}
	if k.Opacity != nil {
		v.restyleAll(func(o *Override) { o.Opacity = 0 })
		for reference, opacity := range inOrder(*k.Opacity) {
			restyle(find("opacity", reference), func(o *Override) { readNumber(r, "opacity", &opacity, &o.Opacity, minOpacity, 1) })
		}
	}
}

// minOpacity is above zero, which in an override would mean no change.
const minOpacity = 0.01
