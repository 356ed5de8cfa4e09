package scenes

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
