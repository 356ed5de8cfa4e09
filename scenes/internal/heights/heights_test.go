package heights

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/dem/demtest"
)

// tables returns how each of some files reads.
func tables(t testing.TB) map[string]string {
	encoded := func(picture image.Image) string {
		var out bytes.Buffer
		if err := png.Encode(&out, picture); err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	tall := image.Rect(0, 0, 1, 2)
	deep := encoded(&image.Gray16{Pix: []byte{255, 254, 0, 1}, Stride: 2, Rect: tall})
	huge := []byte(deep)
	copy(huge[16:], "\x00\x00\x20\x00\x00\x00\x20\x00")
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	const plain = "[1.5 2] [NaN -4]"
	return map[string]string{
		"1.5 2\nnan -4":                          plain,
		"Heights, m\n\n1.5,2\r\nNaN,-4\r\n":      plain,
		"\xef\xbb\xbf# m\n1,5;2;\n;;\nnan;-4;\n": plain,
		"1 2\n3":                                 "f:2: the row has 1 heights",
		"1,2\n3,four":                            `f:2: column 2: "four"`,
		"no numbers":                             "no numbers",
		deep:                                     "[65534] [1]",
		string(huge):                             "truncated",

		encoded(&image.Gray{Pix: []byte{200, 7}, Stride: 1, Rect: tall}):                      "[200] [7]",
		encoded(&image.NRGBA{Pix: []byte{9, 9, 9, 255, 1, 2, 3, 0}, Stride: 4, Rect: tall}):   "[9] [NaN]",
		encoded(&image.NRGBA{Pix: []byte{9, 9, 9, 255, 1, 2, 3, 255}, Stride: 4, Rect: tall}): "in colour",
	}
}

func read(t *testing.T, content string) (*dem.Raster, error) {
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return Read(path, []byte(content))
}

func TestTables(t *testing.T) {
	for content, want := range tables(t) {
		demtest.Check(t, content, demtest.Describe(read(t, content)), want)
	}
}

func FuzzRead(f *testing.F) {
	for content := range tables(f) {
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		r, err := read(t, content)
		demtest.CheckSound(t, r, err)
	})
}
