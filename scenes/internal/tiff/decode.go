package tiff

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"

	"github.com/klauspost/compress/zlib"
	"golang.org/x/image/tiff/lzw"

	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/volume"
)

// eachBlock calls read with the decompressed bytes of each block.
func (p *Page) eachBlock(read func(block int, r io.Reader) error) error {
	file, _, err := disk.Open(p.path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	packed := bufio.NewReaderSize(nil, 1<<15)
	var inflater io.ReadCloser // it is large, and a page may have a strip for each row
	for block := 0; block < p.blocks()*p.planes() && err == nil; block++ {
		packed.Reset(io.NewSectionReader(file, int64(p.offsets[block]), int64(p.sizes[block])))
		var r io.Reader = packed
		switch p.compression {
		case lzwScheme:
			r = lzw.NewReader(packed, lzw.MSB, 8)
		case packBits:
			r = volume.UnpackBits(packed)
		case deflate, oldDeflate:
			if inflater == nil {
				inflater, err = zlib.NewReader(packed)
			} else {
				err = inflater.(zlib.Resetter).Reset(packed, nil)
			}
			r = inflater
		}
		if err == nil {
			err = read(block, r)
		}
		if err == nil && inflater != nil {
			_, err = io.CopyN(io.Discard, r, 1) // to reach the checksum
			if volume.IsEnd(err) {
				err = nil
			}
		}
	}
	if err != nil {
		return volume.DamagedStream(p.path, err)
	}
	return nil
}

// Verify implements volume.Slice.
func (p *Page) Verify() error {
	return p.eachBlock(func(block int, r io.Reader) error {
		_, err := io.CopyN(io.Discard, r, int64(p.rowsIn(block))*int64(p.rowBytes()))
		return err
	})
}

// ReadInto implements volume.Slice.
func (p *Page) ReadInto(samples *volume.Samples, start int) error {
	if p.channels == 1 && !p.tiled && p.predictor == 1 && p.bits%8 == 0 {
		return p.eachBlock(func(block int, r io.Reader) error {
			first := start + block*p.blockHeight*p.Width
			return samples.Fill(first, first+p.rowsIn(block)*p.Width, r, p.bigEndian)
		})
	}
	n, perPixel := p.Width*p.Height, p.channels/p.planes()
	whole, at := samples, start // all channels, in the file's order
	if p.channels > 1 {
		whole, at = volume.NewSamples(p.Type, n*p.channels), 0
	}
	raw, row := make([]byte, 2*p.rowBytes()), volume.NewSamples(p.Type, p.rowSamples())
	err := p.eachBlock(func(block int, r io.Reader) error {
		plane, inPlane := block/p.blocks(), block%p.blocks()
		left, top := inPlane%p.blocksAcross()*p.blockWidth, inPlane/p.blocksAcross()*p.blockHeight
		for y := top; y < min(top+p.blockHeight, p.Height); y++ {
			if err := p.readRow(row, r, raw); err != nil {
				return err
			}
			first, count := at+(plane*n+y*p.Width+left)*perPixel, min(p.blockWidth, p.Width-left)*perPixel
			copy(whole.Bytes(first, first+count), row.Bytes(0, count))
		}
		return nil
	})
	if p.channels > 1 {
		samples.SetPixels(start, n, whole, volume.Pixels{Channels: p.channels, Planar: p.planar, Colour: p.Colour})
	}
	return err
}

// readRow reads a row of a block. The scratch space is two rows long.
func (p *Page) readRow(row *volume.Samples, r io.Reader, scratch []byte) error {
	raw, n, size, stride := scratch[:p.rowBytes()], p.rowSamples(), p.bits/8, p.channels/p.planes()
	if _, err := io.ReadFull(r, raw); err != nil {
		return err
	}
	switch {
	case p.bits%8 != 0:
		for i := range n {
			row.Set(i, float64(scalar.Packed(raw, int64(i)*int64(p.bits), p.bits)))
		}
		return nil
	case p.predictor == 2:
		accumulate(raw, size, stride, p.bigEndian)
	case p.predictor == 3:
		// Adobe's TIFF Technical Note 3: the bytes are differenced, and sorted from the highest down.
		accumulate(raw, 1, stride, true)
		joined := scratch[len(raw):]
		for i := range joined {
			joined[i] = raw[i%size*n+i/size]
		}
		return row.Fill(0, n, bytes.NewReader(joined), true)
	}
	return row.Fill(0, n, bytes.NewReader(raw), p.bigEndian)
}

// accumulate adds to each whole number the one that is stride numbers before it.
func accumulate(raw []byte, size, stride int, bigEndian bool) {
	var order binary.ByteOrder = binary.LittleEndian
	if bigEndian {
		order = binary.BigEndian
	}
	for i := size * stride; i < len(raw); i += size {
		switch this, last := raw[i:], raw[i-size*stride:]; size {
		case 1:
			this[0] += last[0]
		case 2:
			order.PutUint16(this, order.Uint16(this)+order.Uint16(last))
		case 4:
			order.PutUint32(this, order.Uint32(this)+order.Uint32(last))
		default:
			order.PutUint64(this, order.Uint64(this)+order.Uint64(last))
		}
	}
}
