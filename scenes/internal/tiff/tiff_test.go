package tiff

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"testing"

	"kontur/csg/geom"
	vt "kontur/scenes/internal/volume/volumetest"
)

type fields map[int][]float64

// sheet is a page to write: 4×3 bytes in one strip, unless its fields say otherwise.
type sheet struct {
	fields      fields
	description string
	blocks      []string
}

// encode writes each page as its directory, its values and its blocks.
func encode(order binary.ByteOrder, word int, sheets ...sheet) []string {
	number := func(size, value int) string {
		return map[int]string{2: vt.Binary[uint16](order, float64(value)), 4: vt.Binary[uint32](order, float64(value)), 8: vt.Binary[uint64](order, float64(value))}[size]
	}
	file := order.String()[:1]
	file = strings.NewReplacer("L", "II", "B", "MM").Replace(file) + map[int]string{4: number(2, 42), 8: number(2, 43) + number(2, 8) + number(2, 0)}[word] + number(word, 2*word)
	for n, s := range sheets {
		const room = 512 // for a directory and its values
		all := fields{imageWidth: {4}, imageLength: {3}, bitsPerSample: {8}, imageDescription: nil}
		maps.Copy(all, s.fields)
		offsets, sizes, end := stripOffsets, stripByteCounts, len(file)+room
		if all[tileWidth] != nil {
			offsets, sizes = tileOffsets, tileByteCounts
		}
		for _, block := range s.blocks {
			all[offsets], all[sizes], end = append(all[offsets], float64(end)), append(all[sizes], float64(len(block))), end+len(block)
		}
		directory, values := number(map[int]int{4: 2, 8: 8}[word], len(all)), ""
		valuesAt := len(file) + len(directory) + len(all)*(4+2*word) + word
		for _, field := range slices.Sorted(maps.Keys(all)) {
			kind, count, data := 4, len(all[field]), vt.Binary[uint32](order, all[field]...)
			switch field {
			case imageDescription:
				kind, count, data = 2, len(s.description), s.description
			case gdalNoData:
				kind, data = 2, u8(all[field])
			case modelPixelScale, modelTiepoint, modelTransformation:
				kind, data = 12, vt.Binary[float64](order, all[field]...)
			case xResolution, yResolution:
				kind, count = 5, 1
			}
			if len(data) > word {
				data, values = number(word, valuesAt+len(values)), values+data
			}
			directory += number(2, field) + number(2, kind) + number(word, count) + data + strings.Repeat("\x00", word-len(data))
		}
		if n == len(sheets)-1 {
			end = 0
		}
		directory += number(word, end) + values
		file += directory + strings.Repeat("\x00", room-len(directory)) + strings.Join(s.blocks, "")
	}
	return []string{"a.tif", file}
}

func u8(values []float64) string { return vt.Binary[uint8](binary.BigEndian, values...) }

func lzwOf(data string) string {
	var packed bytes.Buffer
	w := lzw.NewWriter(&packed, lzw.MSB, 8) // the same as TIFF's while codes are 9 bits wide
	_, _ = w.Write([]byte(data))
	_ = w.Close()
	return packed.String()
}

func differenced(values []float64, row int) []float64 {
	steps := slices.Clone(values)
	for i := range steps {
		if i%row > 0 {
			steps[i] = float64(uint8(values[i]) - uint8(values[i-1]))
		}
	}
	return steps
}

// shuffled stores rows of four float32 for the floating-point predictor.
func shuffled(values []float64) string {
	var sorted []float64
	for row := range slices.Chunk(values, 4) {
		data := vt.Binary[float32](binary.BigEndian, row...)
		for i := range 16 {
			sorted = append(sorted, float64(data[i%4*4+i/4]))
		}
	}
	return u8(differenced(sorted, 16))
}

func cases() []vt.Case {
	little, big := binary.LittleEndian, binary.BigEndian
	layers := [2][]float64{vt.Values()[:12], vt.Values()[12:]}
	stack := func(order binary.ByteOrder, word int, f fields, blocks func(v []float64) []string) []string {
		return encode(order, word, sheet{fields: f, blocks: blocks(layers[0])}, sheet{fields: f, blocks: blocks(layers[1])})
	}
	plain := func(k int) sheet { return sheet{blocks: []string{u8(layers[k])}} }
	other, described := sheet{blocks: []string{strings.Repeat("x", 12)}}, func(text string, s sheet) sheet {
		s.description, s.fields = text, fields{xResolution: {2, 1}, yResolution: {4, 1}}
		return s
	}
	whole := func(v []float64) []string { return []string{u8(v)} }
	looped := encode(little, 4, plain(0), plain(1))
	looped[1] = strings.Replace(looped[1], vt.Binary[uint32](little, 8+512+12), vt.Binary[uint32](little, 8), 1)
	return []vt.Case{
		{Name: "signed in strips", Files: stack(big, 4, fields{bitsPerSample: {16}, sampleFormat: {2}, rowsPerStrip: {2}}, func(v []float64) []string {
			return []string{vt.Binary[int16](big, v[:8]...), vt.Binary[int16](big, v[8:]...)}
		})},
		{Name: "BigTIFF", Files: stack(little, 8, nil, whole)},
		{Name: "LZW with a predictor", Files: stack(big, 4, fields{bitsPerSample: {16}, compression: {lzwScheme}, predictor: {2}}, func(v []float64) []string {
			return []string{lzwOf(vt.Binary[uint16](big, differenced(v, 4)...))}
		})},
		{Name: "floats with a predictor", Files: stack(little, 4, fields{bitsPerSample: {32}, sampleFormat: {3}, compression: {deflate}, predictor: {3}}, func(v []float64) []string {
			return []string{vt.Zlib(shuffled(v))}
		})},
		{Name: "PackBits in tiles", Files: stack(little, 4, fields{compression: {packBits}, tileWidth: {3}, tileLength: {3}}, func(v []float64) []string {
			right := ""
			for y := range 3 {
				right += "\xfe" + u8(v[4*y+3:4*y+4])
			}
			return []string{"\x80\x08" + u8(slices.Concat(v[:3], v[4:7], v[8:11])), right}
		})},
		{Name: "colour", Files: stack(little, 4, fields{photometric: {2}, samplesPerPixel: {3}}, func(v []float64) []string { return whole(vt.Greys(v)) })},
		{Name: "planes", Files: stack(little, 4, fields{samplesPerPixel: {2}, planarConfiguration: {2}}, func(v []float64) []string { return []string{u8(v), other.blocks[0]} })},
		{Name: "one bit", Value: func(i, j, _ int) float64 { return float64((i + j) % 2) }, Files: stack(big, 4, fields{bitsPerSample: {1}}, func([]float64) []string { return []string{"\x50\xa0\x50"} })},
		{Name: "thumbnail", Files: encode(little, 4, plain(0), sheet{fields: fields{newSubfileType: {1}, imageWidth: {1}}, blocks: []string{"abc"}}, plain(1))},
		{
			Name: "ImageJ channels", Place: vt.Spacing(0.5, 0.25, 3), Note: "2 channels",
			Files: encode(big, 4, described("ImageJ=1.53\nimages=4\nchannels=2\nslices=2\nunit=um\nspacing=3\n", plain(0)), other, plain(1), other),
		},
		{Name: "ImageJ with one directory", Files: encode(big, 4, described("ImageJ=1.53\nimages=2\nunit=inch\n", sheet{blocks: whole(vt.Values())}))},
		{
			Name: "OME", Place: vt.Spacing(2, 3, 4),
			Files: encode(little, 4, described(`<Pixels DimensionOrder="XYTZC" SizeZ="2" SizeT="2" PhysicalSizeX="2" PhysicalSizeY="3" PhysicalSizeZ="4">`, plain(0)), other, plain(1), other),
		},
		{
			Name: "ImageJ with a spacing of 1", Place: vt.Place(geom.V(0.5, 0, 0), geom.V(0, 0.25, 0), geom.V(0, 0, 1), geom.V(-2, 0, 0)),
			Files: encode(big, 4, described("ImageJ=1.53\nimages=2\nunit=micron\nxorigin=4.0\n", plain(0)), plain(1)),
		},
		{
			Name: "ImageJ's signed samples", Value: func(i, j, k int) float64 { return vt.Value(i, j, k) - 32768 },
			Files: encode(big, 4, described("ImageJ=1.53\nimages=2\ncf=0\nc0=-32768.0\nc1=1.0\n", plain(0)), plain(1)),
		},
		{
			Name: "OME series in two units", Place: vt.Spacing(2, 3, 4), Note: "2 series",
			Files: encode(little, 4, described(`<Pixels SizeZ="2" PhysicalSizeX="2" PhysicalSizeY="3" PhysicalSizeZ="4000" PhysicalSizeZUnit="nm"><Pixels SizeZ="1">`, plain(0)), plain(1), other),
		},
		{Name: "tifffile's frames", Files: encode(little, 4, described(`{"shape": [2, 2, 3, 4]}`, plain(0)), plain(1), other, other)},
		{Name: "tifffile's channels", Note: "2 channels", Files: encode(little, 4, described(`{"shape": [2, 2, 3, 4], "axes": "ZCYX"}`, plain(0)), other, plain(1), other)},
		{Name: "huge claim", Error: "truncated", Files: stack(little, 4, fields{imageWidth: {30000}, imageLength: {30000}, compression: {deflate}}, whole)},
		{Name: "claim that LZW could meet", Error: "truncated", Files: stack(little, 4, fields{imageWidth: {8000}, imageLength: {8000}, compression: {lzwScheme}}, func(v []float64) []string {
			return []string{lzwOf(u8(v)) + strings.Repeat("\x00", 30000)}
		})},
		{Name: "claim in the channels", Error: "truncated", Files: stack(little, 4, fields{imageWidth: {400}, imageLength: {400}, samplesPerPixel: {400}, compression: {lzwScheme}}, func(v []float64) []string {
			return []string{lzwOf(u8(v)) + strings.Repeat("\x00", 30000)}
		})},
		{Name: "JPEG", Error: "unsupported compression JPEG", Files: stack(little, 4, fields{compression: {7}}, whole)},
		{Name: "mixed sizes", Error: "page 2 is 2×3", Files: encode(little, 4, plain(0), sheet{fields: fields{imageWidth: {2}}, blocks: whole(layers[1])})},
		{Name: "loop", Error: "loop", Files: looped},
	}
}

func TestRead(t *testing.T) { vt.Run(t, Read, cases()) }

func FuzzRead(f *testing.F) { vt.Fuzz(f, Read, cases()) }
