package scenes

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"kontur/scenes/internal/text"
)

// source is an input on disk, with enough of it read to tell its format.
type source struct {
	path     string
	isFolder bool
	// name is the file's base name in lower case, for matching extensions.
	name string
	// head is the first bytes of the file, and text is the same, decoded.
	head []byte
	text string

	options Options
}

// format is one kind of file that Open reads.
type format struct {
	name       string
	recognises func(src *source) bool
	// read fills in the scene's Kind, content, Box, Facts and Notes, and adds to
	// Files any file that it reads beside the source itself.
	read func(ctx context.Context, src *source, s *Scene) error
}

// formats lists the readers in the order in which they are asked. Models come
// last, because a deck is known only by its content.
func formats() []format {
	return slices.Concat([]format{sceneFormat()}, shapeFormats(), scanFormats(), modelFormats())
}

// headSize is how much of a file its format is told from. A deck's first card
// may follow pages of comments.
const headSize = 1 << 18

func newSource(path string, options Options) (*source, error) {
	// A reader opens the file again, and would find a pipe without its head.
	if info, err := os.Stat(path); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
		return nil, text.Errorf(path, 0, "this is a pipe or a device; store what it gives in a file, and open that")
	}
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
