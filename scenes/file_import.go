package scenes

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"kontur/csg/geom"
	"kontur/scenes/internal/scenefile"
)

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
	maps.Copy(options.Set, s.options.Set)
	maps.Copy(options.Set, r.values)
	imported, err := r.open(top.String("import", ""), options)
	if !top.Check("import", err) {
		return
	}
	own := *s
	*s = *imported
	s.Input, s.Files, s.given, s.options = own.Input, slices.Concat(own.Files, imported.Files), own.given, own.options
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
