package scenes

import (
	"cmp"
	"fmt"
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
