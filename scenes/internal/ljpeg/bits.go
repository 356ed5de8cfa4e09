package ljpeg

import "io"

// bitReader reads coded data, the highest bit first, up to the next marker.
type bitReader struct {
	rest []byte
	// After a byte of ones, T.81 stuffs a zero byte and T.87 a zero bit.
	stuffsBit, afterOnes bool

	held uint64 // from the top down
	// count is how many of the held bits are data. Zeros follow them, so it turns
	// negative when more have been taken than there were.
	count int
}

func (r *bitReader) fill() {
	for r.count >= 0 && r.count <= 56 && len(r.rest) > 0 {
		b, width, used := r.rest[0], 8, 1
		if r.afterOnes {
			width = 7
		}
		if b == 0xff {
			if len(r.rest) < 2 || r.rest[1] >= 0x80 {
				return
			}
			if !r.stuffsBit {
				used = 2
			}
		}
		r.count += width
		r.held |= uint64(b) << (64 - r.count)
		r.rest, r.afterOnes = r.rest[used:], r.stuffsBit && b == 0xff
	}
}

// peek returns the next n bits, for n up to 32.
func (r *bitReader) peek(n int) int32 {
	if r.count < n {
		r.fill()
	}
	return int32(r.held >> (64 - n))
}

func (r *bitReader) skip(n int) { r.held, r.count = r.held<<n, r.count-n }

func (r *bitReader) read(n int) int32 {
	value := r.peek(n)
	r.skip(n)
	return value
}

// explain returns the error of a row, unless running out of data has caused it.
func (r *bitReader) explain(err error) error {
	if r.count < 0 || err != nil && len(r.rest) < 2 {
		return io.ErrUnexpectedEOF
	}
	return err
}
