package scenes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"kontur/csg/geom"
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
	// userBox is the box that was given from outside the file, and goes before any in it.
	userBox *geom.Box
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
	r := &fileReader{ctx: ctx, doc: doc, scene: s, values: map[string]float64{}, userBox: s.options.Box}
	parameters := r.readParameters(file.Parameters)
	top := r.table(nil, file.topKeys())
	s.options.Box = cmp.Or(r.userBox, top.Box("box"))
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

// path returns the place of a file that the scene file names, and lists it among the scene's files.
func (r *fileReader) path(name string) string {
	path := r.resolve(name)
	r.scene.Files = append(r.scene.Files, path)
	return path
}

func (r *fileReader) resolve(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(r.doc.File), filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")))
}

// maxImportDepth limits how many scene files may import one another in a chain.
const maxImportDepth = 16

// open reads a file beside the scene file, or else a built-in scene.
func (r *fileReader) open(name string, options Options) (*Scene, error) {
	options.importers = append(slices.Clip(r.scene.options.importers), filepath.Clean(r.doc.File))
	if _, isBuiltin := builtinSource(name); !isBuiltin || isFile(r.resolve(name)) {
		name = r.resolve(name)
	}
	if slices.Contains(options.importers, name) {
		return nil, fmt.Errorf("%s imports itself", name)
	}
	if len(options.importers) > maxImportDepth {
		return nil, fmt.Errorf("imports nest deeper than the limit of %d", maxImportDepth)
	}
	return open(r.ctx, name, options)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// readImport starts the scene as a copy of another input.
func (r *fileReader) readImport(top *scenefile.Table) {
	s := r.scene
	options := readScanKeys(top, s.options)
	options.Exaggerate = cmp.Or(options.Exaggerate, top.Positive("exaggerate", 0))
	options.Set = map[string]float64{}
	for _, values := range []map[string]float64{s.options.Set, r.values} {
		for name, value := range values {
			options.Set[name] = value
		}
	}
	imported, err := r.open(top.String("import", ""), options)
	if !top.Check("import", err) {
		return
	}
	own := *s
	*s = *imported
	s.Input, s.Files, s.options = own.Input, slices.Concat(own.Files, imported.Files), own.options
	s.options.Box = cmp.Or(own.options.Box, imported.options.Box)
	for _, p := range imported.Parameters {
		r.values[p.Name] = p.Value
	}
}

// readScanKeys fills in what the command line has not said about a raw scan.
func readScanKeys(t *scenefile.Table, options Options) Options {
	if dims := t.Vec("dims", geom.Vec{}); options.Dims == [3]int{} && dims != (geom.Vec{}) {
		for axis, n := range dims.Array() {
			if options.Dims[axis] = int(min(n, 1<<31)); n < 1 || float64(options.Dims[axis]) != n {
				t.Failf("dims", "want three whole numbers above zero")
				break
			}
		}
	}
	options.Type = cmp.Or(options.Type, t.String("type", ""))
	options.Spacing = cmp.Or(options.Spacing, t.Vec("spacing", geom.Vec{}))
	return options
}
