package dicom

import (
	"bytes"
	"compress/flate"
	"context"
	"encoding/binary"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"kontur/csg/geom"
	"kontur/scenes/internal/volume"
	vt "kontur/scenes/internal/volume/volumetest"
)

// set maps a tag to a string, an int (a 16-bit number), a []set (a sequence), pieces or nil.
type set map[tag]any

func (s set) with(more set) set {
	all := maps.Clone(s)
	maps.Copy(all, more)
	return all
}

func (s set) encode(order binary.ByteOrder, explicit bool) (data string) {
	u16 := func(n int) string { return vt.Binary[uint16](order, float64(n)) }
	u32 := func(n int) string { return vt.Binary[uint32](order, float64(n)) }
	name := func(t tag) string { return u16(int(t>>16)) + u16(int(t&0xffff)) }
	for _, t := range slices.Sorted(maps.Keys(s)) {
		vr, body, length := "UT", "", -1
		switch value := s[t].(type) {
		case nil:
			continue
		case string:
			body = value + strings.Repeat(" ", len(value)%2)
		case int:
			vr, body = "US", u16(value)
		case pieces:
			for _, piece := range append(pieces{""}, value...) {
				body += name(itemStart) + u32(len(piece)) + piece
			}
			vr, body, length = "OB", body+name(sequenceEnd)+u32(0), 1<<32-1
		case []set:
			for _, item := range value {
				body += name(itemStart) + u32(1<<32-1) + item.encode(order, explicit) + name(itemEnd) + u32(0)
			}
			vr, body, length = "SQ", body+name(sequenceEnd)+u32(0), 1<<32-1
		}
		switch length = max(length, len(body)); {
		case !explicit:
			data += name(t) + u32(length) + body
		case vr == "US":
			data += name(t) + vr + u16(length) + body
		default:
			data += name(t) + vr + u16(0) + u32(length) + body
		}
	}
	return data
}

func (s set) file(syntax string) string {
	var order binary.ByteOrder = binary.LittleEndian
	if syntax == bigEndianSyntax {
		order = binary.BigEndian
	}
	body := s.encode(order, syntax != implicitSyntax)
	if syntax == deflatedSyntax {
		var packed bytes.Buffer
		w, _ := flate.NewWriter(&packed, flate.NoCompression) // the level is valid, and memory takes any write
		_, _ = w.Write([]byte(body))
		_ = w.Close()
		body = packed.String()
	}
	return strings.Repeat("\x00", preambleSize) + "DICM" + set{transferSyntax: syntax}.encode(binary.LittleEndian, true) + body
}

func shorts(values []float64) string { return vt.Binary[int16](binary.LittleEndian, values...) }

func mapped(values []float64, change func(float64) float64) []float64 {
	values = slices.Clone(values)
	for i, value := range values {
		values[i] = change(value)
	}
	return values
}

// layer returns the samples at height z, which rise by 100 with each unit of it.
func layer(z float64) []float64 {
	return mapped(vt.Values()[:12], func(x float64) float64 { return x + 100*z })
}

// sliceAt has an icon in a sequence, whose size and samples must not be taken for the slice's.
func sliceAt(z float64) set {
	return set{
		seriesInstanceUID: "1.2.3", rows: 3, columns: 4, bitsAllocated: 16, pixelRepresentation: 1, pixelSpacing: `1\1`,
		imagePosition: fmt.Sprintf(`0\0\%g`, z), pixelData: shorts(layer(z)), instanceNumber: fmt.Sprint(100 - 10*z),
		0x00880200: []set{{rows: 1, columns: 1, pixelData: "ab"}},
	}
}

func folderAt(heights ...float64) (files []string) {
	for _, z := range heights {
		files = append(files, fmt.Sprintf("at%g", z), sliceAt(z).file(explicitSyntax))
	}
	return files
}

func cases() []vt.Case {
	two := func(syntax string, change func(z float64) set) []string {
		return []string{"a.dcm", sliceAt(1).with(change(1)).file(syntax), "b.dcm", sliceAt(0).with(change(0)).file(syntax)}
	}
	alike := func(more set) func(float64) set { return func(float64) set { return more } }
	position := func(z string) set { return set{planePositionSequence: []set{{imagePosition: `0\0\` + z}}} }
	all := []vt.Case{
		{Name: "implicit", Files: two(implicitSyntax, alike(nil))},
		{Name: "deflated", Files: two(deflatedSyntax, alike(nil))},
		{Name: "big-endian", Files: two(bigEndianSyntax, func(z float64) set { return set{pixelData: vt.Binary[int16](binary.BigEndian, layer(z)...)} })},
		{Name: "no preamble", Files: []string{"a.dcm", sliceAt(0).with(set{imageType: "A"}).encode(binary.LittleEndian, false), "b.dcm", sliceAt(1).with(set{imageType: "A"}).encode(binary.LittleEndian, false)}},
		{Name: "rescaled", Files: two(explicitSyntax, alike(set{rescaleSlope: "2", rescaleIntercept: "-1024"})), Value: func(i, j, k int) float64 { return 2*vt.Value(i, j, k) - 1024 }},
		{Name: "a slope for each slice", Files: two(explicitSyntax, func(z float64) set { return set{rescaleSlope: fmt.Sprint(0.5 + z)} }), Value: func(i, j, k int) float64 { return (0.5 + float64(k)) * vt.Value(i, j, k) }},
		{
			Name: "12 signed bits under an overlay", Value: func(i, j, k int) float64 { return -vt.Value(i, j, k) },
			Files: two(explicitSyntax, func(z float64) set {
				return set{bitsStored: 12, highBit: 11, pixelData: shorts(mapped(layer(z), func(x float64) float64 { return float64(-int(x)&0xfff | 0x4000) }))}
			}),
		},
		{Name: "colour", Files: two(explicitSyntax, func(z float64) set {
			return set{samplesPerPixel: 3, photometric: "RGB", planarConfiguration: 1, pixelData: strings.Repeat(shorts(layer(z)), 3)}
		})},
		{
			Name: "tilted gantry", Place: vt.Place(geom.V(3, 0, 0), geom.V(0, 1.6, -1.2), geom.V(0, 0, 1), geom.Vec{}),
			Files: two(explicitSyntax, alike(set{imageOrientation: `1\0\0\0\0.8\-0.6`, pixelSpacing: `2\3`})),
		},
		{Name: "no positions", Note: "stacked by their numbers", Place: vt.Spacing(1, 1, 2.5), Files: two(explicitSyntax, func(z float64) set {
			return set{imagePosition: nil, instanceNumber: fmt.Sprint(z), sliceThickness: "2,5"}
		})},
		{Name: "strays", Note: "skipped, as they are not DICOM images: 3", Files: append([]string{
			"README", "text", "x.dcm", "not one", "report", set{imageType: "A"}.file(explicitSyntax), "._a.dcm", "\x00",
			"scout", sliceAt(5).with(set{seriesInstanceUID: "9"}).file(implicitSyntax + ".4.50"),
		}, folderAt(1, 0)...)},
		{Name: "a copy", Note: "repeat another's position", Files: append([]string{"copy", sliceAt(1).file(explicitSyntax)}, folderAt(1, 0)...)},
		{Name: "on a disc", Files: []string{"DICOMDIR", set{imageType: "A"}.file(explicitSyntax), "p/s/1", sliceAt(0).file(explicitSyntax), "p/s/2", sliceAt(1).file(explicitSyntax)}},
		{Name: "two thicknesses", Note: "resampled at 1 mm", Layers: 9, Files: folderAt(0, 1, 2, 4, 6, 8)},
		{
			Name: "a single slice", Files: []string{"a.dcm", sliceAt(0).with(set{sliceThickness: "3"}).file(explicitSyntax)},
			Value: vt.FirstSlice, Place: vt.Place(geom.V(1, 0, 0), geom.V(0, 1, 0), geom.V(0, 0, 3), geom.V(0, 0, -1.5)),
		},
		{Name: "missing slice", Error: "a slice is missing between at2 and at4", Files: folderAt(0, 1, 2, 4, 5)},
		{Name: "missing second slice", Error: "a slice is missing between at0 and at2", Files: folderAt(0, 2, 3)},
		{Name: "missing slices", Error: "a slice is missing between at1 and at3", Files: folderAt(0, 1, 3, 5, 6, 7)},
		{Name: "empty slice", Error: "truncated", Files: append(folderAt(0, 1), "c.dcm", "")},
		{Name: "JPEG", Error: "unsupported compression JPEG 2000", Files: two(implicitSyntax+".4.90", alike(nil))},
		{Name: "huge claim", Error: "truncated", Files: two(explicitSyntax, alike(set{rows: 30000, columns: 30000}))},
	}
	for i := range all {
		all[i].Folder = true
	}
	frames := sliceAt(0).with(set{numberOfFrames: "2", pixelData: shorts(vt.Values())})
	return append(append(all, compressedCases()...),
		vt.Case{Name: "one slice opens its series", Files: append(folderAt(0), "other", sliceAt(2).with(set{seriesInstanceUID: "9"}).file(explicitSyntax), "z", sliceAt(1).file(explicitSyntax))},
		vt.Case{Name: "dose", Place: vt.Spacing(1, 1, 3), Files: []string{"a", frames.with(set{gridFrameOffsetVector: `0\3`}).file(implicitSyntax)}},
		vt.Case{Name: "enhanced", Place: vt.Spacing(3, 2, 5), Files: []string{"a", frames.with(set{
			pixelData: shorts(slices.Concat(layer(1), layer(0))), perFrameFunctionalGroup: []set{position("5"), position("0")},
			sharedFunctionalGroups: []set{{pixelMeasuresSequence: []set{{pixelSpacing: `2\3`}}}},
		}).file(explicitSyntax)}},
	)
}

func read(ctx context.Context, path string) (*volume.Volume, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return ReadFolder(ctx, path)
	}
	return ReadFile(ctx, path)
}

func TestRead(t *testing.T) { vt.Run(t, read, cases()) }

func FuzzRead(f *testing.F) { vt.Fuzz(f, read, cases()) }
