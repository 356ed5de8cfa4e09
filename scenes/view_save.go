package scenes

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"kontur/csg/geom"
	"kontur/scenes/output"
)

// savedFile is a scene file as Save writes it: where the scene comes from, and
// how it is shown.
type savedFile struct {
	Format int    `toml:"format"`
	Title  string `toml:"title,omitempty"`
	savedSource
	Parameters map[string]any `toml:"parameters,omitempty"`
	viewFile
}

type savedSource struct {
	Import     string       `toml:"import,omitempty"`
	Box        []float64    `toml:"box,omitempty"`
	Dims       []int        `toml:"dims,omitempty"`
	Type       string       `toml:"type,omitempty"`
	Spacing    []float64    `toml:"spacing,omitempty"`
	Exaggerate float64      `toml:"exaggerate,omitempty"`
	Fields     []savedField `toml:"field,omitempty"`
}

type savedField struct {
	Formula string    `toml:"formula"`
	Box     []float64 `toml:"box"`
	Levels  []float64 `toml:"levels,omitempty"`
}

// Save writes a scene file that brings back the scene with a view and a talk,
// and returns its path. The file lies beside the input, or else in the working
// folder, and refers to the input without copying it.
//
// The only files that Save replaces are the scene's own input and the one named
// by previous, and those only while they are just as Save wrote them. Otherwise
// it takes a name that is free.
func (s *Scene) Save(ctx context.Context, view View, slides []Slide, previous string) (string, error) {
	path, err := s.saveBeside(ctx, &view, slides, previous)
	if _, refused := errors.AsType[*output.Error](err); refused && s.isOnDisk() {
		path = freeViewPath(filepath.Base(s.saveStem()))
		err = s.saveAt(ctx, path, s.sourceFrom(path), &view, slides)
	}
	return path, err
}

func (s *Scene) saveBeside(ctx context.Context, view *View, slides []Slide, previous string) (string, error) {
	if content, ok := readUntouched(s.Input); ok && s.isOnDisk() {
		var source savedSource
		if err := toml.Unmarshal(content, &source); err != nil {
			return "", fmt.Errorf("%s: %w", s.Input, err)
		}
		return s.Input, s.saveAt(ctx, s.Input, s.withOptions(source), view, slides)
	}
	path := previous
	if _, ok := readUntouched(previous); !ok {
		path = freeViewPath(s.saveStem())
	}
	return path, s.saveAt(ctx, path, s.sourceFrom(path), view, slides)
}

func (s *Scene) saveAt(ctx context.Context, path string, source savedSource, view *View, slides []Slide) error {
	file := savedFile{Format: 1, Title: s.Title, savedSource: source, Parameters: map[string]any{}}
	file.viewFile = s.newViewFile(view, slides, func(other *Scene) string { return other.importFrom(path) })
	values := s.spelledOut(view).Parameters
	for _, p := range s.Parameters {
		value := values[p.Name]
		file.Parameters[p.Name] = map[string]float64{"value": value, "min": min(p.Min, value), "max": max(p.Max, value)}
	}
	content, err := toml.Marshal(file)
	if err != nil {
		return err
	}
	return output.Write(ctx, path, nil, func(w io.Writer) error {
		_, err := w.Write(append([]byte(seal(content)+"\n"), content...))
		return err
	})
}

// seal returns the first line of a saved file, which tells whether the rest has been edited.
func seal(content []byte) string {
	sum := sha256.Sum256(content)
	return fmt.Sprintf("# Saved by kontur (%x). Once you edit this file, kontur will not replace it.", sum[:6])
}

// readUntouched returns the content of a file that is just as Save wrote it.
func readUntouched(path string) (content []byte, ok bool) {
	if !strings.HasSuffix(strings.ToLower(path), ".toml") {
		return nil, false // and a large scan is not read to find that out
	}
	data, err := os.ReadFile(path)
	first, content, _ := bytes.Cut(data, []byte("\n"))
	return content, err == nil && string(first) == seal(content)
}

func (s *Scene) isOnDisk() bool { return len(s.Files) > 0 && s.Files[0] == s.Input }

func (s *Scene) isTyped() bool { return s.Kind == KindFormula && !s.isOnDisk() }

// sourceFrom returns the keys by which a scene file at path gets the scene.
func (s *Scene) sourceFrom(path string) savedSource {
	if s.isTyped() {
		f := s.Fields[0]
		return savedSource{Fields: []savedField{{s.Input, new(f.Box.Array())[:], f.Levels}}}
	}
	return s.withOptions(savedSource{Import: s.importFrom(path)})
}

func (s *Scene) withOptions(source savedSource) savedSource {
	o := s.given
	if o.Box != nil {
		source.Box = new(o.Box.Array())[:]
	}
	if o.Dims != [3]int{} {
		source.Dims = o.Dims[:]
	}
	if o.Type != "" {
		source.Type = o.Type
	}
	if o.Spacing != (geom.Vec{}) {
		source.Spacing = new(o.Spacing.Array())[:]
	}
	if o.Exaggerate != 0 {
		source.Exaggerate = o.Exaggerate
	}
	return source
}
