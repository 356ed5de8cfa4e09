package heights

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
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
		"1.5 2\nnan -4":                                  plain,
		"Heights, m\n\n1.5,2\r\nNaN,-4\r\n":              plain,
		"\xef\xbb\xbf# m\n1,5;2;\n;;\nnan;-4;\n":         plain,
		"1.5,2,\nnan,-4,\n":                              plain,
		";;;\n;1,5;;2\n;;;-4\n":                          plain,
		"2,1.5\n-4,\n":                                   "[2 1.5] [-4 NaN]",
		",0,1\n0,1.5,2\n1,,-4\n":                         plain,
		"y\\x;10;20\n5;1,5;2\n0;nan;-4\n":                plain,
		"\"\",\"V1\",\"V2\"\n\"1\",1.5,2\n\"2\",NA,-4\n": plain,
		"north 1.5 2\nsouth 1 -4\n":                      "[1.5 2] [1 -4]",
		"1.5,2,checked\nnan,-4,new\n":                    plain,
		",2,3,7\n4,5,6,7\n8,9,9,9\n":                     "[NaN 2 3 7] [4 5 6 7]",
		"1;2;3;\n4;5;\n":                                 "f:2: the row has 2 heights",
		"X,Y,Z\n0,0,5\n1,0,6\n":                          "f:1: this is a list of points",
		"1 2\n3":                                         "f:2: the row has 1 heights",
		"1,2\n3,four":                                    `f:2: column 2: "four"`,
		"no numbers":                                     "no numbers",
		deep:                                             "[65534] [1]",
		string(huge):                                     "truncated",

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

func TestWhatIsInDoubtGetsANote(t *testing.T) {
	for content, want := range map[string]string{
		"0,1,2\n7,5,6\n":         "the first row counts 0, 1, 2",
		"1,7\n2,5\n3,6\n":        "the first column counts 1, 2, 3",
		"7,\n5,6\n":              "taken for holes: 1",
		",0,1\n0,7,5\n1,6,4\n":   "the first row and column are taken for labels",
		",a,b\n10,7,5\n20,6,4\n": "the first column is taken",
	} {
		if r, err := parse("f", content); err != nil || !strings.Contains(strings.Join(r.Notes, "\n"), want) {
			t.Errorf("%q: got %+v and %v, want a note with %q", content, r, err, want)
		}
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
