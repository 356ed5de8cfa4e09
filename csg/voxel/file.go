package voxel

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
)

// Magic is how a .fvm file starts. As in PNG, the odd bytes show whether the
// file was copied as text.
const Magic = "\x89FVM\r\n\x1a\n"

// fileVersion is the newest version of the file, and so far the only one.
const fileVersion = 1

// header is followed by the characteristics of each voxel and by the CRC-32 of
// all before it. Everything is little-endian; see docs/voxel-models.md.
type header struct {
	Magic       [8]byte
	Version     uint32
	Dimensions  uint32
	Dims        [3]uint32
	Reserved    uint32
	Frame, Grid geom.Affine
}

// fileBatch is how many voxels are converted at a time, few enough to stay in the cache.
const fileBatch = 1 << 13

// stored lists the characteristics that a file and the M-images have: a flat model has none for z.
func (m *Model) stored() []int {
	if m.flat {
		return []int{0, 1, 3, 4}
	}
	return []int{0, 1, 2, 3, 4}
}

// Write stores the model as a .fvm file.
func (m *Model) Write(w io.Writer) error {
	sum, stored := crc32.NewIEEE(), m.stored()
	summed := io.MultiWriter(w, sum)
	h := header{
		Magic: [8]byte([]byte(Magic)), Version: fileVersion, Dimensions: uint32(len(stored) - 2),
		Dims: [3]uint32{uint32(m.dims[0]), uint32(m.dims[1]), uint32(m.dims[2])}, Frame: m.frame, Grid: m.grid,
	}
	if err := binary.Write(summed, binary.LittleEndian, h); err != nil {
		return err
	}
	var data []byte
	for batch := range slices.Chunk(m.voxels, fileBatch) {
		data = data[:0]
		for n := range batch {
			for _, i := range stored {
				data = binary.LittleEndian.AppendUint32(data, math.Float32bits(batch[n][i]))
			}
		}
		if _, err := summed.Write(data); err != nil {
			return err
		}
	}
	return binary.Write(w, binary.LittleEndian, sum.Sum32())
}

// Read reads a .fvm file of the given length in bytes.
func Read(r io.Reader, size int64) (*Model, error) {
	sum := crc32.NewIEEE()
	summed := io.TeeReader(r, sum)
	m, err := readHeader(summed, size)
	if err != nil {
		return nil, err
	}
	m.voxels = work.MakeLarge[characteristics](m.count())
	stored := m.stored()
	buffer := make([]byte, 4*len(stored)*min(fileBatch, m.count()))
	valid := true
	for batch := range slices.Chunk(m.voxels, fileBatch) {
		data := buffer[:4*len(stored)*len(batch)]
		if _, err := io.ReadFull(summed, data); err != nil {
			return nil, err
		}
		for n := range batch {
			for _, i := range stored {
				batch[n][i], data = math.Float32frombits(binary.LittleEndian.Uint32(data)), data[4:]
			}
			valid = valid && batch[n].isValid()
		}
	}
	var want uint32
	switch err := binary.Read(r, binary.LittleEndian, &want); {
	case err != nil:
		return nil, err
	case want != sum.Sum32():
		return nil, errors.New("the file is damaged: its checksum is wrong")
	case !valid:
		return nil, errors.New("a voxel's coefficients are neither all zero, nor of unit length with that of w above zero")
	}
	return m, nil
}

func (c *characteristics) isValid() bool {
	const lengthSlack = 1e-2 // admits coefficients that another program took from 8-bit images
	squares := c[0]*c[0] + c[1]*c[1] + c[2]*c[2] + c[3]*c[3] + c[4]*c[4]
	return c[3] > 0 && squares > 1-2*lengthSlack && squares < 1+2*lengthSlack || *c == characteristics{}
}

func readHeader(r io.Reader, size int64) (*Model, error) {
	var h header
	err := binary.Read(r, binary.LittleEndian, &h)
	switch {
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the file is too short to be a functional-voxel model")
	case err != nil:
		return nil, err
	case string(h.Magic[:]) != Magic:
		return nil, errors.New("not a functional-voxel model: the file does not start as one")
	case h.Version != fileVersion:
		return nil, fmt.Errorf("the file has version %d, and this kontur reads version %d", h.Version, fileVersion)
	case h.Dimensions != 3 && (h.Dimensions != 2 || h.Dims[2] != 1):
		return nil, errors.New("a model has 3 dimensions, or 2 and one layer of voxels")
	}
	m := &Model{dims: [3]int{int(h.Dims[0]), int(h.Dims[1]), int(h.Dims[2])}, flat: h.Dimensions == 2, frame: h.Frame}
	if err := checkDims(m.dims); err != nil {
		return nil, err
	}
	if want := int64(binary.Size(h)) + 4*int64(len(m.stored()))*int64(m.count()) + crc32.Size; size != want {
		return nil, fmt.Errorf("the file has %d bytes, but %d×%d×%d voxels take %d", size, m.dims[0], m.dims[1], m.dims[2], want)
	}
	return m, m.setGrid(h.Grid)
}
