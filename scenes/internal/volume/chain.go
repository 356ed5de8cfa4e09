package volume

import (
	"context"
	"errors"
	"io"
	"math"

	"github.com/klauspost/compress/gzip"

	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
)

// chain reads an equal share of bytes from each part in turn. It never returns
// io.EOF: to run out is to be truncated.
type chain struct {
	ctx   context.Context
	parts []Part
	kind  scalar.Type
	share int64

	current io.ReadCloser // of parts[0]
	left    int64
}

func (c *chain) Read(p []byte) (int, error) {
	if c.current != nil && c.left == 0 {
		if err := c.finish(); err != nil {
			return 0, err
		}
		c.parts = c.parts[1:]
	}
	if c.current == nil {
		if err := c.open(); err != nil {
			return 0, err
		}
	}
	n, err := c.current.Read(p[:min(int64(len(p)), c.left)])
	c.left -= int64(n)
	if err != nil && c.left > 0 {
		return n, c.explain(err)
	}
	return n, nil // an error with the last byte comes again in finish
}

func (c *chain) explain(err error) error {
	part, size := c.parts[0], int64(c.kind.Size())
	switch {
	case !IsEnd(err):
		return part.Damaged(err)
	case part.Encoding == Text:
		return text.Errorf(part.Path, 0, "truncated: it has %d of the %d numbers that it should", (c.share-c.left)/size, c.share/size)
	}
	return part.truncated(c.share-c.left, c.share)
}

func (c *chain) open() (err error) {
	part := c.parts[0]
	c.left = c.share
	if part.Encoding == Text || part.Encoding == Hex {
		c.current, err = openWords(part, c.kind)
		return err
	}
	if part.AtEnd {
		size, err := part.measure(c.ctx, math.MaxInt64)
		if err != nil {
			return err
		}
		part.Skip = max(size-c.share, 0)
	}
	c.current, err = part.Open()
	return err
}

// finish reads the current part to its end, where a compressed stream has its
// checksum and a text shows whether it has the right count of numbers.
func (c *chain) finish() error {
	defer c.close()
	part := c.parts[0]
	if part.Encoding == Raw && !part.Whole {
		return nil
	}
	for c.left > 0 {
		if _, err := io.CopyN(io.Discard, c, min(c.left, trustedSize)); err != nil {
			return err
		}
		if err := c.ctx.Err(); err != nil {
			return err
		}
	}
	if part.Encoding == Hex && !part.Whole {
		return nil
	}
	switch n, err := io.CopyN(io.Discard, c.current, 1); {
	case n > 0 && (part.Whole || part.Encoding == Text):
		return text.Errorf(part.Path, 0, "it has more than the %d samples that its sizes call for", c.share/int64(c.kind.Size()))
	case err == nil, errors.Is(err, io.EOF), errors.Is(err, gzip.ErrHeader): // the last is padding after the stream
		return nil
	case part.Encoding == Text && !part.Whole: // a keyword follows
		return nil
	default:
		return part.Damaged(err)
	}
}

func (c *chain) close() {
	if c.current != nil {
		_ = c.current.Close()
		c.current = nil
	}
}
