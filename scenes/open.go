package scenes

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"kontur/scenes/internal/text"
)

// Open reads a file, a folder of slices, a built-in scene or a formula.
func Open(ctx context.Context, input string, options Options) (*Scene, error) {
	s := &Scene{Input: input, Title: filepath.Base(input), options: options, looks: map[int]Look{}}
	if err := s.readFile(ctx, input, options); err != nil {
		return nil, err
	}
	if s.View.Mode == "" {
		s.View = defaultView(s.Box)
	}
	return s, nil
}

// headSize is how much of a file its format is told from. A deck's first card
// may follow pages of comments.
const headSize = 1 << 18

func (s *Scene) readFile(ctx context.Context, path string, options Options) error {
	src, err := newSource(path, options)
	if err != nil {
		return err
	}
	s.Files = append(s.Files, path)
	var names []string
	for _, f := range formats() {
		if f.recognises(src) {
			return f.read(ctx, src, s)
		}
		names = append(names, f.name)
	}
	if !src.isFolder && len(src.head) == 0 {
		return text.Errorf(path, 0, "the file is empty")
	}
	return text.Errorf(path, 0, "not in a format that kontur reads (%s)", strings.Join(names, ", "))
}

func newSource(path string, options Options) (*source, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, errors.Unwrap(err))
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	src := &source{path: path, isFolder: info.IsDir(), name: strings.ToLower(filepath.Base(path)), options: options}
	if !src.isFolder {
		if src.head, err = io.ReadAll(io.LimitReader(file, headSize)); err != nil {
			return nil, err
		}
		src.text = text.Head(src.head)
	}
	return src, nil
}
