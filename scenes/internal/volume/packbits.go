package volume

import (
	"bufio"
	"io"
)

// UnpackBits undoes PackBits, the run-length code of TIFF and DICOM.
func UnpackBits(packed *bufio.Reader) io.Reader { return &runs{packed: packed} }

type runs struct {
	packed  *bufio.Reader
	buffer  [128]byte
	pending []byte
}

func (r *runs) Read(p []byte) (int, error) {
	for len(r.pending) == 0 {
		code, err := r.packed.ReadByte()
		switch {
		case err != nil:
		case code < 128:
			r.pending = r.buffer[:code+1]
			_, err = io.ReadFull(r.packed, r.pending)
		case code > 128:
			r.pending = r.buffer[:257-int(code)]
			r.pending[0], err = r.packed.ReadByte()
			for i := range r.pending {
				r.pending[i] = r.pending[0]
			}
		}
		if err != nil {
			return 0, err
		}
	}
	n := copy(p, r.pending)
	r.pending = r.pending[n:]
	return n, nil
}
