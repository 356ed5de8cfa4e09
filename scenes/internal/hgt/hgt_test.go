package hgt

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"strings"
	"testing"

	"kontur/scenes/internal/dem/demtest"
)

const tile = "\x01\x00\xff\xff\x80\x00\x00\x04"

// tiles returns, by name, a file and how it reads.
func tiles(t testing.TB) map[string][2]string {
	var gzipped, zipped bytes.Buffer
	stream, archive := gzip.NewWriter(&gzipped), zip.NewWriter(&zipped)
	member, err := archive.Create("N01E002.hgt")
	if err != nil {
		t.Fatal(err)
	}
	_, gzipErr := stream.Write([]byte(tile))
	_, zipErr := member.Write([]byte(tile))
	if err := errors.Join(gzipErr, zipErr, stream.Close(), archive.Close()); err != nil {
		t.Fatal(err)
	}
	return map[string][2]string{
		"s10w072.HGT":             {tile, "[-72.5 -10.5 -70.5 -8.5] [256 -1] [NaN 4]"},
		"N01E002.hgt.gz":          {gzipped.String(), "[1.5 0.5 3.5 2.5] [256 -1]"},
		"N01E002.SRTMGL3.hgt.zip": {zipped.String(), "[1.5 0.5 3.5 2.5] [256 -1]"},
		"home.hgt":                {tile, "[-0.5 -0.5 1.5 1.5]"},
		"N01E002.hgt":             {tile + "12", "not a square"},
		"N01E003.hgt.gz":          {gzipped.String()[:20], "EOF"},
	}
}

func TestTiles(t *testing.T) {
	for name, c := range tiles(t) {
		demtest.Check(t, name, demtest.Describe(Read(name, strings.NewReader(c[0]), int64(len(c[0])))), c[1])
	}
}

func FuzzRead(f *testing.F) {
	for name, c := range tiles(f) {
		f.Add(name, c[0])
	}
	f.Fuzz(func(t *testing.T, name, data string) {
		r, err := Read(name, strings.NewReader(data), int64(len(data)))
		demtest.CheckSound(t, r, err)
	})
}
