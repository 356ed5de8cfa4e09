package voxel

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"kontur/csg/geom"
)

func read(data []byte) (*Model, error) { return Read(bytes.NewReader(data), int64(len(data))) }

// sampleFile is x² + 2y² + 3z² − 1 on 4×3×2 voxels from −1.5 to 1.5, moved by
// (1, 0, 0), as version 1 wrote it. It must stay readable.
func sampleFile(t testing.TB) []byte {
	data, err := os.ReadFile("testdata/version1.fvm")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestStoredSampleKeepsItsMeaning(t *testing.T) {
	m, err := read(sampleFile(t))
	if err != nil {
		t.Fatal(err)
	}
	if got := m.At(geom.V(1.5, 0.5, 0.5)); m.Dims() != [3]int{4, 3, 2} || math.Abs(got-0.5) > 1e-6 {
		t.Errorf("got %v voxels and value %v, want 4×3×2 and 0.5", m.Dims(), got)
	}
	var out bytes.Buffer
	if err := m.Write(&out); err != nil || !bytes.Equal(out.Bytes(), sampleFile(t)) {
		t.Errorf("written again, the file differs (%v)", err)
	}
}

func TestFlatModelSurvivesAFile(t *testing.T) {
	m := build(t, parsed(t, "sqrt(x) + y*z"), Covering(geom.NewPlane(geom.V(1, 1, 2), 1), square, [2]int{7}))
	var out bytes.Buffer
	if err := m.Write(&out); err != nil {
		t.Fatal(err)
	}
	got, err := read(out.Bytes())
	if err != nil || !got.flat || !slices.Equal(got.voxels, m.voxels) || got.toIndex != m.toIndex || out.Len() != 224+49*16+4 {
		t.Errorf("got another model from %d bytes (%v)", out.Len(), err)
	}
}

func withChecksum(data []byte) []byte {
	return binary.LittleEndian.AppendUint32(slices.Clone(data), crc32.ChecksumIEEE(data))
}

func TestBadFilesAreRefused(t *testing.T) {
	good := sampleFile(t)
	patched := func(at int, text string) []byte {
		return withChecksum(slices.Concat(good[:at], []byte(text), good[at+len(text):len(good)-4]))
	}
	for want, data := range map[string][]byte{
		"too short":      good[:100],
		"does not start": patched(0, "x"),
		"version 2":      patched(8, "\x02"),
		"3 dimensions":   patched(12, "\x02"),
		"over the limit": patched(16, "\xff\xff\xff\x7f"),
		"voxels take":    patched(16, "\x00\x00\x10"),
		"no size":        patched(128, strings.Repeat("\x00", 24)),
		"unit length":    patched(224, "\x00\x00\xc0\x7f"),
		"checksum":       slices.Concat(good[:len(good)-4], []byte("1234")),
	} {
		if _, err := read(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	good := sampleFile(f)
	f.Add(good[:len(good)-4])
	f.Fuzz(func(t *testing.T, data []byte) {
		if m, err := read(withChecksum(data)); err == nil {
			m.At(m.Box().Center())
			m.Range(m.Box())
			m.Range(m.Bounds())
		}
	})
}
