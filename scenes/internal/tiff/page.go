package tiff

import (
	"cmp"
	"errors"
	"fmt"

	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/volume"
)

// Page is one picture in a file.
type Page struct {
	volume.Picture
	path      string
	bigEndian bool

	bits, channels         int
	compression, predictor int
	// The picture is stored in blocks, strips or tiles, row by row. If planar,
	// the blocks of each channel follow those of the last.
	blockWidth, blockHeight int
	tiled, planar           bool
	offsets, sizes          []uint64
}

// The schemes of compression that are read.
const (
	uncompressed = 1
	lzwScheme    = 5
	deflate      = 8
	oldDeflate   = 32946
	packBits     = 32773
)

// maxRatios has the most that each scheme can compress.
var maxRatios = map[int]uint64{
	uncompressed: 1, packBits: 64, deflate: volume.MaxDeflateRatio, oldDeflate: volume.MaxDeflateRatio,
	lzwScheme: 4096 * 8 / 12, // the longest string for one code
}

var unsupported = map[int]string{
	2: "CCITT", 3: "CCITT group 3", 4: "CCITT group 4", 6: "JPEG", 7: "JPEG", 33003: "JPEG 2000", 33005: "JPEG 2000",
	34712: "JPEG 2000", 34887: "LERC", 34925: "LZMA", 50000: "Zstandard", 50001: "WebP",
}

func newPage(d directory) (*Page, error) {
	const rgb = 2
	p := &Page{
		bits: d.number(bitsPerSample, 1), channels: d.number(samplesPerPixel, 1),
		compression: d.number(compression, uncompressed), predictor: d.number(predictor, 1),
		offsets: d.fields[stripOffsets], sizes: d.fields[stripByteCounts],
	}
	p.Width, p.Height, p.Colour = d.number(imageWidth, 0), d.number(imageLength, 0), d.number(photometric, 1) == rgb && p.channels >= 3
	p.planar = d.number(planarConfiguration, 1) == 2 && p.channels > 1
	p.blockWidth, p.blockHeight = p.Width, min(cmp.Or(d.number(rowsPerStrip, 0), p.Height), p.Height)
	if p.tiled = len(d.fields[tileOffsets]) > 0; p.tiled {
		p.blockWidth, p.blockHeight = d.number(tileWidth, 0), d.number(tileLength, 0)
		p.offsets, p.sizes = d.fields[tileOffsets], d.fields[tileByteCounts]
	}
	if p.compression == uncompressed {
		p.predictor = 1
	}
	format := d.number(sampleFormat, 1)
	if p.bits%8 == 0 {
		p.Type = scalar.TypeOf(map[int]byte{1: 'u', 2: 'i', 3: 'f', 4: 'u'}[format], p.bits/8)
	} else if p.bits < 16 && format == 1 && p.predictor == 1 {
		p.Type = scalar.TypeOf('u', p.bits/8+1)
	}
	switch {
	case maxRatios[p.compression] == 0:
		return nil, fmt.Errorf("unsupported compression %s; none, LZW, Deflate and PackBits are read", cmp.Or(unsupported[p.compression], fmt.Sprint(p.compression)))
	case p.Type == 0 || p.predictor < 1 || p.predictor > 3 || d.number(fillOrder, 1) != 1:
		return nil, fmt.Errorf("unsupported samples: %d bits, format %d, predictor %d, fill order %d", p.bits, format, p.predictor, d.number(fillOrder, 1))
	case d.number(photometric, 1) > 4:
		return nil, fmt.Errorf("unsupported colour model %d; grey, palette and RGB are read", d.number(photometric, 1))
	}
	if _, err := volume.Count(p.Width, p.Height, p.channels); err != nil {
		return nil, err
	}
	_, err := volume.Count(p.blockWidth, p.blockHeight, p.channels)
	return p, err
}

func (p *Page) blocksAcross() int { return (p.Width + p.blockWidth - 1) / p.blockWidth }

// blocks returns the number of blocks in one plane.
func (p *Page) blocks() int {
	return p.blocksAcross() * ((p.Height + p.blockHeight - 1) / p.blockHeight)
}

func (p *Page) planes() int {
	if p.planar {
		return p.channels
	}
	return 1
}

// rowSamples and rowBytes measure a row of a block.
func (p *Page) rowSamples() int { return p.blockWidth * p.channels / p.planes() }
func (p *Page) rowBytes() int   { return (p.rowSamples()*p.bits + 7) / 8 }

// rowsIn returns the rows that a block stores: a tile is whole even at the edge.
func (p *Page) rowsIn(block int) int {
	if p.tiled {
		return p.blockHeight
	}
	return min(p.blockHeight, p.Height-block%p.blocks()*p.blockHeight)
}

// check makes sure that each block lies in the file and can hold its rows, and
// returns the bytes that they take there. It sets Unpacked.
func (p *Page) check(fileSize uint64) (stored uint64, err error) {
	n := p.blocks() * p.planes()
	if len(p.offsets) < n || len(p.sizes) < n && p.compression != uncompressed {
		return 0, errors.New("damaged: a page lists too few strips or tiles for its size")
	}
	p.Unpacked = 0
	if p.compression == uncompressed { // writers often leave out or botch sizes that can be computed
		p.sizes = make([]uint64, n)
	}
	for i, offset := range p.offsets[:n] {
		need := uint64(p.rowsIn(i)) * uint64(p.rowBytes())
		if p.compression == uncompressed {
			p.sizes[i] = need
		}
		if offset > fileSize || p.sizes[i] > fileSize-offset || need > p.sizes[i]*maxRatios[p.compression] {
			return 0, errors.New("truncated: the file does not hold all the rows of its pages")
		}
		stored, p.Unpacked = stored+p.sizes[i], p.Unpacked+int64(need)
	}
	return stored, nil
}
