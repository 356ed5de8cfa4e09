// Package souptest has the checks that the tests of all mesh readers share.
package souptest

import (
	"io"
	"math"
	"strings"
	"testing"

	"kontur/scenes/internal/soup"
)

// Reader is the Read function of a format.
type Reader func(name string, r io.Reader, size int64) (*soup.Soup, error)

// Parts reads a file named "f".
func (read Reader) Parts(t *testing.T, content string) ([]*soup.Part, error) {
	s, err := read("f", strings.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, err
	}
	return s.Parts(t.Context())
}

// CheckSolids checks that each of the named files is closed, with the given volume.
func (read Reader) CheckSolids(t *testing.T, volume float64, files map[string]string) {
	t.Helper()
	for name, content := range files {
		parts, err := read.Parts(t, content)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got, closed := soup.Summarize(parts).Stored.Volume(); !closed || math.Abs(got-volume) > 1e-9 {
			t.Errorf("%s: got volume %v, closed: %v, want %v", name, got, closed, volume)
		}
	}
}

// CheckFaults checks that each file gives an error with the text that is its key.
func (read Reader) CheckFaults(t *testing.T, files map[string]string) {
	t.Helper()
	for want, content := range files {
		if _, err := read.Parts(t, content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

// Fuzz checks that whatever is read has a finite size.
func (read Reader) Fuzz(f *testing.F, seeds map[string]string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		if parts, err := read.Parts(t, content); err == nil {
			if m := soup.Summarize(parts).Stored; !m.Bounds.IsFinite() || math.IsNaN(m.Area-m.Area) {
				t.Errorf("got bounds %v and area %v", m.Bounds, m.Area)
			}
		}
	})
}

// UTF16 encodes ASCII text as Windows saves it, with a byte-order mark and CR LF.
func UTF16(ascii string) string {
	return "\xff\xfe" + strings.Join(strings.Split(strings.ReplaceAll(ascii, "\n", "\r\n"), ""), "\x00") + "\x00"
}
