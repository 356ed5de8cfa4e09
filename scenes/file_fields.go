package scenes

import (
	"cmp"
	"errors"
	"strconv"

	"kontur/scenes/internal/scenefile"
)

func (r *fileReader) readFields(tables []map[string]any) {
	for i, values := range tables {
		t := r.table(scenefile.Path{"field", strconv.Itoa(i)}, values)
		f := r.readField(t)
		if t.Done() {
			t.Check("field", r.scene.addField(r.ctx, f))
		}
	}
}

func (r *fileReader) readField(t *scenefile.Table) *Field {
	f := &Field{}
	switch t.OneOf("formula", "file") {
	case "formula":
		var err error
		f, err = formulaField(t.String("formula", "x"), r.values)
		if !t.Check("formula", err) {
			f = &Field{}
		}
	case "file":
		t.Check("file", r.readFieldFile(t, f))
	}
	f.Name, f.Look, f.Closed = t.String("name", f.Name), r.readLook(t, Subject{FieldSubject, len(r.scene.Fields)}), t.Bool("close", f.Closed)
	f.InsideAbove = t.Bool("above", f.InsideAbove)
	if box := cmp.Or(r.scene.given.Box, t.Box("box"), r.scene.options.Box); box != nil {
		f.Box = *box
	}
	if levels := t.Numbers("levels"); len(levels) > 0 {
		f.Levels = levels
	}
	return f
}

func (r *fileReader) readFieldFile(t *scenefile.Table, f *Field) error {
	other, err := r.open(t.String("file", ""), readScanKeys(t, Options{Levels: t.Numbers("levels")}))
	if err != nil {
		return err
	}
	if len(other.Fields) != 1 {
		return errors.New("it holds no field: a model, a terrain or a mesh comes in by import")
	}
	*f = *other.Fields[0]
	r.scene.Files, r.scene.Notes = append(r.scene.Files, other.Files...), append(r.scene.Notes, other.Notes...)
	return nil
}
