// Package volumetest has the one small scan that the tests of every reader
// write in their format, and checks what comes back.
package volumetest

import (
	"bytes"
	"compress/gzip"
	"compress/zlib"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/scenes/internal/volume"
)

// Dims is the size of the scan.
var Dims = [3]int{4, 3, 2}

// Value tells each sample from the others, and fits every type.
func Value(i, j, k int) float64 { return float64(i + 10*j + 100*k) }

// FirstSlice is the value in a scan that is only the first slice, which its grid has twice.
func FirstSlice(i, j, _ int) float64 { return Value(i, j, 0) }

// Values returns the samples, x fastest.
func Values() (values []float64) {
	for n := range Dims[0] * Dims[1] * Dims[2] {
		values = append(values, Value(n%Dims[0], n/Dims[0]%Dims[1], n/Dims[0]/Dims[1]))
	}
	return values
}

// Transposed returns the samples, z fastest.
func Transposed() (values []float64) {
	for n := range Dims[0] * Dims[1] * Dims[2] {
		values = append(values, Value(n/Dims[2]/Dims[1], n/Dims[2]%Dims[1], n%Dims[2]))
	}
	return values
}

// Interleaved follows each run of values with as many sevens, for each other channel.
func Interleaved(values []float64, run, channels int) (mixed []float64) {
	for ; len(values) > 0; values = values[run:] {
		mixed = append(mixed, values[:run]...)
		for range run * (channels - 1) {
			mixed = append(mixed, 7)
		}
	}
	return mixed
}

// Greys repeats each value as red, green and blue.
func Greys(values []float64) (colours []float64) {
	for _, value := range values {
		colours = append(colours, value, value, value)
	}
	return colours
}

// Binary stores values as numbers of one type.
func Binary[T field.Sample | int64 | uint64](order binary.ByteOrder, values ...float64) string {
	var data []byte
	for _, value := range values {
		data, _ = binary.Append(data, order, T(value)) // every T has a fixed size
	}
	return string(data)
}

// Text writes values with blanks between them.
func Text(values []float64) string { return strings.Trim(fmt.Sprint(values), "[]") + "\n" }

// Gzip compresses data.
func Gzip(data string) string { return packed(data, gzip.NewWriter) }

// Zlib compresses data.
func Zlib(data string) string { return packed(data, zlib.NewWriter) }

func packed[W io.WriteCloser](data string, packer func(io.Writer) W) string {
	var b bytes.Buffer
	w := packer(&b)
	_, _ = io.WriteString(w, data) // writing to memory cannot fail
	_ = w.Close()
	return b.String()
}

// Place returns the map with the given steps along i, j and k, and origin.
func Place(i, j, k, origin geom.Vec) *geom.Affine {
	return &geom.Affine{Linear: geom.Mat{i, j, k}.Transpose(), Shift: origin}
}

// Spacing returns the map that only spaces the samples.
func Spacing(x, y, z float64) *geom.Affine { return new(geom.Scaling(geom.V(x, y, z))) }

// Case is a way to store the scan, or a fault.
type Case struct {
	Name string
	// Files has names and contents in turn. The first is opened, unless Folder is set.
	Files  []string
	Folder bool

	// Error, if set, is a part of the message that is wanted.
	Error string
	// Place is nil for unit voxels at the origin.
	Place *geom.Affine
	// Note, if set, is a part of a note that is wanted.
	Note string
	// Value, if set, replaces the package's Value, and Layers the size along k.
	Value  func(i, j, k int) float64
	Layers int
}

// Reader reads a file or a folder.
type Reader func(ctx context.Context, path string) (*volume.Volume, error)

// Store writes the files in a folder, and returns the path to open.
func (c Case) Store(t testing.TB, folder string) string {
	t.Helper()
	for i := 0; i < len(c.Files); i += 2 {
		path := filepath.Join(folder, c.Files[i])
		err := os.MkdirAll(filepath.Dir(path), 0o700)
		if err == nil {
			err = os.WriteFile(path, []byte(c.Files[i+1]), 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if c.Folder {
		return folder
	}
	return filepath.Join(folder, c.Files[0])
}

// memoryCap is what reading one of these small files may allocate, whatever its header claims.
const memoryCap = 16 << 20

// Run reads each case. A sound one must also fail, as truncated, without the
// end of its last file.
func Run(t *testing.T, read Reader, cases []Case) {
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			c.check(t, read)
			if last := len(c.Files) - 1; c.Error == "" {
				c.Files = append(c.Files[:last:last], c.Files[last][:max(len(c.Files[last])-cutBytes, 1)])
				c.Error = "truncated"
				c.check(t, read)
			}
		})
	}
}

// cutBytes reaches past any trailer, into the samples.
const cutBytes = 21

func (c Case) check(t *testing.T, read Reader) {
	path := c.Store(t, t.TempDir())
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	v, err := read(t.Context(), path)
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > memoryCap {
		t.Errorf("reading allocated %d MiB", (after.TotalAlloc-before.TotalAlloc)>>20)
	}
	var grid *field.Grid
	if err == nil {
		grid, err = v.Grid()
	}
	switch {
	case c.Error != "" && (err == nil || !strings.Contains(strings.ReplaceAll(err.Error(), filepath.Dir(path), ""), c.Error)):
		t.Errorf("got the error %v, want one with %q", err, c.Error)
	case c.Error == "" && err != nil:
		t.Error(err)
	case c.Error == "":
		c.compare(t, grid)
		if !strings.Contains(strings.Join(v.Notes, "\n"), c.Note) {
			t.Errorf("got the notes %q, want one with %q", v.Notes, c.Note)
		}
	}
}

func (c Case) compare(t *testing.T, grid *field.Grid) {
	dims, value, place := Dims, Value, geom.Identity()
	if c.Layers > 0 {
		dims[2] = c.Layers
	}
	if c.Value != nil {
		value = c.Value
	}
	if c.Place != nil {
		place = *c.Place
	}
	if grid.Dims() != dims {
		t.Fatalf("got the size %v, want %v", grid.Dims(), dims)
	}
	for n := range dims[0] * dims[1] * dims[2] {
		i, j, k := n%dims[0], n/dims[0]%dims[1], n/dims[0]/dims[1]
		index := geom.V(float64(i), float64(j), float64(k))
		if got, want := grid.Value(i, j, k), value(i, j, k); !(max(got-want, want-got) < 1e-4) {
			t.Fatalf("sample %v is %v, want %v", index, got, want)
		}
		if got, want := grid.ToWorld().Apply(index), place.Apply(index); !(got.Sub(want).Len() < 1e-5) {
			t.Fatalf("sample %v is at %v, want %v", index, got, want)
		}
	}
}

// Fuzz varies the first file of each case. Reading must end in a grid whose
// corners can be read, or in an error.
func Fuzz(f *testing.F, read Reader, cases []Case) {
	paths := make([]string, len(cases))
	for i, c := range cases {
		paths[i] = c.Store(f, f.TempDir())
		f.Add(uint8(i), []byte(c.Files[1]))
	}
	f.Fuzz(func(t *testing.T, which uint8, data []byte) {
		c, path := cases[int(which)%len(cases)], paths[int(which)%len(cases)]
		file := path
		if c.Folder {
			file = filepath.Join(path, c.Files[0])
		}
		if err := os.WriteFile(file, data, 0o600); err != nil {
			t.Fatal(err)
		}
		v, err := read(t.Context(), path)
		if fault := (*work.Panic)(nil); errors.As(err, &fault) {
			t.Fatalf("%v\n%s", fault, fault.Stack)
		}
		if err != nil {
			return
		}
		if grid, err := v.Grid(); err == nil {
			grid.Value(v.Dims[0]-1, v.Dims[1]-1, v.Dims[2]-1)
		}
	})
}
