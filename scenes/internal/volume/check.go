package volume

import (
	"context"
	"io"

	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
)

const (
	// MaxDeflateRatio is the most that the deflate method can compress.
	MaxDeflateRatio = 1032
	// A compressed part is believed if it claims less than trustedRatio times its
	// size, or less than trustedSize. Any other is first unpacked into nothing,
	// which is quick for data that pack so well.
	trustedRatio = 16
	trustedSize  = 64 << 20
)

// Trusted reports whether memory for claim bytes may be allocated on the word
// of a compressed stream of the given size.
func Trusted(claim, size int64) bool { return claim <= max(trustedRatio*size, trustedSize) }

// Check makes sure that the part can hold need bytes of samples.
func (p Part) Check(ctx context.Context, kind scalar.Type, need int64) error {
	size, err := disk.Size(p.Path)
	if err != nil {
		return err
	}
	size = max(size-p.Offset, 0)
	switch p.Encoding {
	case Raw:
		size -= p.Skip
	case Hex:
		size /= 2
	case Text:
		if count := need / int64(kind.Size()); count > (size+1)/2 {
			return text.Errorf(p.Path, 0, "truncated: %d bytes of text cannot hold the %d numbers that the header calls for", size, count)
		}
		return nil
	default:
		if p.Encoding != Bzip2 && need/MaxDeflateRatio > size {
			return text.Errorf(p.Path, 0, "truncated: %d compressed bytes cannot hold the %d that the header calls for", size, need)
		}
		if Trusted(need, size) {
			return nil
		}
		if size, err = p.measure(ctx, need); err != nil {
			return err
		}
	}
	if size < need {
		return p.truncated(max(size, 0), need)
	}
	return nil
}

func (p Part) truncated(have, need int64) error {
	return text.Errorf(p.Path, 0, "truncated: it has %d of the %d bytes of samples that it should", have, need)
}

// measure returns the size of the decoded data after Skip, up to a limit.
func (p Part) measure(ctx context.Context, limit int64) (int64, error) {
	r, err := p.Open()
	if err != nil {
		return 0, err
	}
	defer func() { _ = r.Close() }()
	var size int64
	for err == nil && size < limit {
		var n int64
		if n, err = io.CopyN(io.Discard, r, min(limit-size, trustedSize)); ctx.Err() != nil {
			return 0, ctx.Err()
		}
		size += n
	}
	if err != nil && !IsEnd(err) {
		return 0, p.Damaged(err)
	}
	return size, nil
}
