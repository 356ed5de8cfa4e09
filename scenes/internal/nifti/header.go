package nifti

import (
	"encoding/binary"
	"fmt"
	"math"

	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/volume"
)

// The sizes of the two versions' headers, which are also their first fields.
const size1, size2 = 348, 540

// header has the fields that both versions share.
type header struct {
	size                         int
	bigEndian, isPair, isAnalyze bool

	dim                      [8]int
	datatype, units          int
	pixdim                   [8]float64
	offset, slope, intercept float64
	qformCode, sformCode     int
	quaternion               [6]float64 // b, c, d, and the offset
	srow                     [3][4]float64
}

// fields reads numbers at offsets in a header.
type fields struct {
	data  []byte
	order binary.ByteOrder
}

func (f fields) int16(at int) int { return int(int16(f.order.Uint16(f.data[at:]))) }
func (f fields) int32(at int) int { return int(int32(f.order.Uint32(f.data[at:]))) }
func (f fields) int64(at int) int { return int(int64(f.order.Uint64(f.data[at:]))) }

// reals fills dst from consecutive numbers of the given size.
func (f fields) reals(dst []float64, at, size int) []float64 {
	for i := range dst {
		if size == 4 {
			dst[i] = float64(math.Float32frombits(f.order.Uint32(f.data[at+4*i:])))
		} else {
			dst[i] = math.Float64frombits(f.order.Uint64(f.data[at+8*i:]))
		}
	}
	return dst
}

func parse(data []byte) (*header, bool) {
	if len(data) < size1 {
		return nil, false
	}
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		f := fields{data, order}
		h := &header{size: f.int32(0), bigEndian: order == binary.BigEndian}
		switch {
		case h.size == size1:
			h.readVersion1(f)
			return h, true
		case h.size == size2 && len(data) >= size2 && (string(data[4:7]) == "n+2" || string(data[4:7]) == "ni2"):
			h.readVersion2(f)
			return h, true
		}
	}
	return nil, false
}

func (h *header) readVersion1(f fields) {
	magic := string(f.data[344:347])
	h.isPair, h.isAnalyze = magic != "n+1", magic != "n+1" && magic != "ni1"
	for i := range h.dim {
		h.dim[i] = f.int16(40 + 2*i)
	}
	h.datatype = f.int16(70)
	f.reals(h.pixdim[:], 76, 4)
	scaling := f.reals(make([]float64, 3), 108, 4)
	h.offset, h.slope, h.intercept = scaling[0], scaling[1], scaling[2]
	if h.isAnalyze {
		return
	}
	h.units, h.qformCode, h.sformCode = int(f.data[123]), f.int16(252), f.int16(254)
	f.reals(h.quaternion[:], 256, 4)
	for i := range h.srow {
		f.reals(h.srow[i][:], 280+16*i, 4)
	}
}

func (h *header) readVersion2(f fields) {
	h.isPair, h.datatype = f.data[5] == 'i', f.int16(12)
	for i := range h.dim {
		h.dim[i] = f.int64(16 + 8*i)
	}
	f.reals(h.pixdim[:], 104, 8)
	scaling := f.reals(make([]float64, 2), 176, 8)
	h.offset, h.slope, h.intercept = float64(f.int64(168)), scaling[0], scaling[1]
	h.units, h.qformCode, h.sformCode = f.int32(500), f.int32(344), f.int32(348)
	f.reals(h.quaternion[:], 352, 8)
	for i := range h.srow {
		f.reals(h.srow[i][:], 400+32*i, 8)
	}
}

var datatypes = map[int]scalar.Type{
	2: scalar.Uint8, 4: scalar.Int16, 8: scalar.Int32, 16: scalar.Float32, 64: scalar.Float64, 256: scalar.Int8,
	512: scalar.Uint16, 768: scalar.Uint32, 1024: scalar.Int64, 1280: scalar.Uint64,
}

// layout also settles the offset of the samples.
func (h *header) layout() (volume.Layout, error) {
	const rgb, rgba = 128, 2304
	l := volume.Layout{Dims: [3]int{1, 1, 1}, Type: datatypes[h.datatype], BigEndian: h.bigEndian}
	if channels := map[int]int{rgb: 3, rgba: 4}[h.datatype]; channels > 0 {
		l.Type, l.Channels, l.Colour = scalar.Uint8, channels, true
	}
	switch {
	case l.Type == 0:
		return l, fmt.Errorf("unsupported datatype %d; integers, reals and colours are read", h.datatype)
	case h.dim[0] < 1 || h.dim[0] > 7:
		return l, fmt.Errorf("dim[0] is %d, and should be from 1 to 7", h.dim[0])
	case !(h.offset >= 0 && h.offset < 1<<50):
		return l, fmt.Errorf("vox_offset is %g", h.offset)
	case !h.isPair && h.offset < float64(h.size):
		h.offset = float64(h.size + 4) // writers that leave it 0 mean the least possible
	}
	copy(l.Dims[:], h.dim[1:h.dim[0]+1])
	var frames []int
	for i := 4; i <= h.dim[0]; i++ {
		frames = append(frames, max(h.dim[i], 1))
	}
	var err error
	l.Frames, err = volume.Count(frames...)
	return l, err
}
