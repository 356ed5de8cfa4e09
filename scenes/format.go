package scenes

import (
	"context"
	"slices"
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
	return slices.Concat(shapeFormats(), scanFormats(), modelFormats())
}
