package bil

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/dem/demtest"
)

var little, big = binary.LittleEndian, binary.BigEndian

func packed[T any](order binary.ByteOrder, samples ...T) string {
	data, _ := binary.Append(nil, order, samples)
	return string(data)
}

const size = "NCOLS 2\nNROWS 2\n"

var rasters = []struct{ name, header, data, want string }{
	{"a.bil", "NBITS 16\nBYTEORDER M\nPIXELTYPE SIGNEDINT\nULXMAP 11\nULYMAP 23\nXDIM 2\nYDIM 2\nNODATA 4", packed[int16](big, -1, 2, 3, 4), "[10 20 14 24] [-1 2] [3 NaN]"},
	{"a.bil", "NBITS 16\nBYTEORDER I\nPIXELTYPE UNSIGNEDINT", packed[uint16](little, 65535, 2, 3, 4), "[-0.5 -0.5 1.5 1.5] [65535 2]"},
	{"a.flt", "xllcorner 1\nyllcorner 2\ncellsize 1\nNODATA_value -9999.9\nbyteorder MSBFIRST", packed[float32](big, 1.5, -9999.9, 3, 4), "[1 2 3 4] [1.5 NaN] [3 4]"},
	{"a.bil", "NBITS 64\nPIXELTYPE FLOAT\nBYTEORDER I\nSKIPBYTES 3", "abc" + packed(little, 0.1, 2, 3, 4), "[0.1 2] [3 4]"},
	{"a.bil", "NBANDS 2\nNBITS 8\nBANDROWBYTES 3\nTOTALROWBYTES 7", "\x01\x02xxxxx\x03\x04xxxxx", "[1 2] [3 4]"},
	{"a.bip", "NBANDS 2\nLAYOUT BIP", "\x01x\x02x\x03x\x04x", "[1 2] [3 4]"},
	{"a.bsq", "NBANDS 2\nLAYOUT BSQ", "\x01\x02\x03\x04xxxx", "[1 2] [3 4]"},
	{"a.bil", "NBITS 4", "\x12\x3f", "[1 2] [3 15]"},
	{"a.flt", "NODATA -99999999\nBYTEORDER I", packed[float32](little, 1, -99999999, 3, 4), "[1 NaN] [3 4]"},
	// What the header leaves out is told from the data.
	{"a.bil", "", packed[int16](big, -1, 2, 3, 4), "[-1 2] [3 4]"},
	{"a.bil", "BYTEORDER I", packed[uint16](little, 32000, 33000, 40000, 41000), "[32000 33000] [40000 41000]"},
	{"a.bil", "NBITS 32", packed[float32](big, 100.5, 101, 102, 103), "[100.5 101] [102 103]"},
	{"a.bil", "NBITS 32", packed[int32](little, 100, 101, -102, 103), "[100 101] [-102 103]"},

	{"a.bil", "NBITS 16", "1234567", "take 8 bytes, but the file has 7"},
	{"a.bil", "NROWS 60000000", "1234", "take 120000000 bytes"},
	{"a.bil", "NBITS 12", "1234", "a.hdr:3: nbits: must be"},
	{"a.bil", "NBITS 16\nBYTEORDER VAX", "12345678", "a.hdr:4: byteorder: must be"},
	{"a.bil", "XDIM wide", "1234", `a.hdr:3: xdim: "wide" is not`},
}

func decodeText(name, header, data string) (*dem.Raster, error) {
	return decode("a.hdr", header, name, strings.NewReader(data), int64(len(data)))
}

func TestRasters(t *testing.T) {
	for _, c := range rasters {
		demtest.Check(t, c.header, demtest.Describe(decodeText(c.name, size+c.header, c.data)), c.want)
	}
}

func TestEitherFileOpensTheRaster(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{"моя карта.HDR": "\xef\xbb\xbfncols 2\r\nnrows 1", "моя карта.Bil": "\x01\x02", "alone.flt": "1234"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{"моя карта.HDR": "[1 2]", "моя карта.Bil": "[1 2]", "alone.flt": "its header"} {
		demtest.Check(t, name, demtest.Describe(Read(filepath.Join(folder, name))), want)
	}
}

func FuzzDecode(f *testing.F) {
	for _, c := range rasters {
		f.Add(c.name, size+c.header, c.data)
	}
	f.Fuzz(func(t *testing.T, name, header, data string) {
		r, err := decodeText(name, header, data)
		demtest.CheckSound(t, r, err)
	})
}
