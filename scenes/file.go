package scenes

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"kontur/scenes/internal/scenefile"
	"kontur/scenes/internal/text"
)

// fileFormat is the newest version of the scene file, and so far the only one.
const fileFormat = 1

// sceneFile is the TOML of a scene file. Values that may take several forms are
// read through a scenefile.Table.
type sceneFile struct {
	Format     any `toml:"format"`
	Title      any `toml:"title"`
	Box        any `toml:"box"`
	Import     any `toml:"import"`
	Dims       any `toml:"dims"`
	Type       any `toml:"type"`
	Spacing    any `toml:"spacing"`
	Exaggerate any `toml:"exaggerate"`

	Parameters map[string]any   `toml:"parameters"`
	Surfaces   map[string]any   `toml:"surfaces"`
	Objects    []map[string]any `toml:"object"`
	Fields     []map[string]any `toml:"field"`
	viewFile
}

func (f *sceneFile) topKeys() map[string]any {
	return map[string]any{
		"format": f.Format, "title": f.Title, "box": f.Box, "import": f.Import,
		"dims": f.Dims, "type": f.Type, "spacing": f.Spacing, "exaggerate": f.Exaggerate,
	}
}

// fileReader builds a scene from one scene file.
type fileReader struct {
	ctx   context.Context
	doc   *scenefile.Document
	scene *Scene
	// values has the value of each parameter.
	values map[string]float64
	// unseen is what has an opacity of 0, and so starts hidden.
	unseen []Subject
	// sidesLeft is how many more sides of surfaces the objects may place.
	sidesLeft int
}

var formatLine = regexp.MustCompile(`(?m)^format\s*=\s*\d+\s*(#.*)?$`)

func sceneFormat() format {
	return format{
		name: "scene file",
		recognises: func(src *source) bool {
			return !src.isFolder && (strings.HasSuffix(src.name, ".toml") || formatLine.MatchString(src.text[:min(len(src.text), 4096)]))
		},
		read: func(ctx context.Context, src *source, s *Scene) error {
			content, err := text.ReadFile(src.path)
			if err != nil {
				return err
			}
			return s.readSceneText(ctx, src.path, content)
		},
	}
}

func (s *Scene) readSceneText(ctx context.Context, name, content string) error {
	var file sceneFile
	doc, err := scenefile.Decode(name, content, &file)
	if err != nil {
		return err
	}
	switch version, _ := file.Format.(int64); {
	case version > fileFormat:
		return text.Errorf(name, doc.Line(scenefile.Path{"format"}), "format %d is newer than this kontur, which reads up to %d", version, fileFormat)
	case version < 1:
		return errors.Join(text.Errorf(name, max(doc.Line(scenefile.Path{"format"}), 1), "a scene file starts with format = %d", fileFormat), doc.Err())
	}
	r := &fileReader{ctx: ctx, doc: doc, scene: s, values: map[string]float64{}, sidesLeft: maxSides}
	parameters := r.readParameters(file.Parameters)
	top := r.table(nil, file.topKeys())
	s.options.Box = cmp.Or(s.given.Box, top.Box("box"))
	if top.Has("import") {
		r.readImport(top)
	}
	s.Kind, s.Title = KindScene, top.String("title", s.Title)
	s.setParameters(parameters)
	r.readObjects(file.Objects, r.readSurfaces(file.Surfaces))
	r.readFields(file.Fields)
	if err := cmp.Or(ctx.Err(), doc.Err()); err != nil {
		return err
	}
	if len(s.bodies) == 0 {
		return text.Errorf(name, 0, "there is nothing to show: add an [[object]], a [[field]] or an import")
	}
	if s.options.Box != nil {
		s.Box = *s.options.Box
	}
	return r.readView(&file.viewFile)
}

func (r *fileReader) table(path scenefile.Path, values map[string]any) *scenefile.Table {
	return r.doc.Table(path, values, func(formula string) (float64, error) { return evaluateConstant(formula, r.values) })
}

func (r *fileReader) readView(file *viewFile) error {
	r.hideUnseen()
	err := file.apply(r.scene, func(input string) (*Scene, error) { return r.open(input, Options{}) })
	if fault, ok := errors.AsType[*keyError](err); ok {
		path := scenefile.Path{fault.Table, fault.Key}
		if fault.Table == "slide" {
			path = slices.Insert(path, 1, strconv.Itoa(fault.Index))
		}
		r.doc.Fail(path, fault.Err)
		return r.doc.Err()
	}
	return err
}
