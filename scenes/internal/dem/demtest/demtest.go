// Package demtest has the checks that the tests of all readers of heights share.
package demtest

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"kontur/scenes/internal/dem"
)

// Describe writes a raster's footprint and its rows from the north, or an error.
func Describe(r *dem.Raster, err error) string {
	if err != nil {
		return err.Error()
	}
	text := fmt.Sprint(r.Footprint.Array())
	for j := range r.Rows {
		text += fmt.Sprint(" ", r.Row(j))
	}
	return text
}

// Check reports a description that lacks the wanted text.
func Check(t *testing.T, name, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) {
		t.Errorf("%q: got %s, want %s", name, got, want)
	}
}

// CheckSound reports a raster that is read without an error, but is not whole.
func CheckSound(t *testing.T, r *dem.Raster, err error) {
	t.Helper()
	if err == nil && (len(r.Heights) != r.Columns*r.Rows || len(r.Heights) == 0 || slices.ContainsFunc(r.Heights, func(h float64) bool { return math.IsInf(h, 0) })) {
		t.Errorf("got %d×%d heights: %v", r.Columns, r.Rows, r.Heights)
	}
}
