package scenes

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"kontur/mesh"
)

// String returns the words by which a scene file names the subject. There,
// fields count from 1.
func (s Subject) String() string {
	if s.Kind == FieldSubject {
		return fmt.Sprintf("%s %d", s.Kind, s.ID+1)
	}
	return fmt.Sprintf("%s %d", s.Kind, s.ID)
}

// Labels returns a label for each innermost cell and material of the scene's
// model, in the order of their numbers, and then one for each field.
func (s *Scene) Labels() []mesh.Label {
	var labels []mesh.Label
	if s.Model != nil {
		for _, u := range s.Model.Universes() {
			for _, cell := range u.DistinctCells() {
				if cell.Fill == nil && !cell.Outside {
					labels = append(labels, mesh.Label{Kind: mesh.Cell, Cell: cell.ID, Name: cell.Name, Material: cell.Material})
				}
			}
		}
	}
	slices.SortStableFunc(labels, func(a, b mesh.Label) int {
		return cmp.Or(cmp.Compare(a.Cell, b.Cell), cmp.Compare(a.Material, b.Material))
	})
	labels = slices.Compact(labels)
	for i, f := range s.Fields {
		labels = append(labels, mesh.Label{Kind: mesh.Level, Field: i, Name: f.Name})
	}
	return labels
}

// Subjects returns what the given words name, as a scene file reads them: a name,
// a cell's number, or words such as "material 3".
func (s *Scene) Subjects(words ...string) ([]Subject, error) {
	if len(words) == 0 {
		return nil, nil
	}
	var subjects []Subject
	names := newSubjectNames(s)
	for _, reference := range words {
		found, err := names.find(reference)
		if err != nil {
			return nil, err
		}
		subjects = append(subjects, found...)
	}
	return subjects, nil
}

// subjectNames finds subjects by any of the words that a scene file may use for them.
type subjectNames struct {
	byWords map[string][]Subject
	labels  []mesh.Label
	// anyCell is set when the cells are the bodies of a mesh file, which are not listed.
	anyCell bool
}

func newSubjectNames(s *Scene) subjectNames {
	n := subjectNames{byWords: map[string][]Subject{}, labels: s.Labels(), anyCell: s.Model == nil}
	add := func(subject Subject, name string) {
		for _, words := range []string{subject.String(), name} {
			if list := n.byWords[words]; words != "" && (len(list) == 0 || list[len(list)-1] != subject) {
				n.byWords[words] = append(list, subject)
			}
		}
	}
	for _, label := range n.labels {
		if label.Kind == mesh.Level {
			add(Subject{FieldSubject, label.Field}, label.Name)
			continue
		}
		add(Subject{CellSubject, label.Cell}, label.Name)
		add(Subject{MaterialSubject, label.Material}, s.MaterialName(label.Material))
	}
	return n
}

// find takes a name, a cell's number, or words such as "material 3".
func (n subjectNames) find(reference any) ([]Subject, error) {
	words := fmt.Sprint(reference)
	if _, err := strconv.Atoi(words); err == nil && n.byWords[words] == nil {
		words = "cell " + words
	}
	if subjects := n.byWords[words]; subjects != nil {
		return subjects, nil
	}
	kind, number, _ := strings.Cut(words, " ")
	if id, err := strconv.Atoi(number); err == nil && n.anyCell && (kind == string(CellSubject) || kind == string(MaterialSubject)) {
		return []Subject{{SubjectKind(kind), id}}, nil
	}
	return nil, fmt.Errorf(`the scene has no %q: want a name, or words such as "cell 12", "material 3" or "field 1"`, words)
}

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
