// Package meshio writes groups of meshes as STL, OBJ, PLY and GLB files.
// Triangles face outward in all of them, also in instances that are mirrored.
package meshio

import (
	"bufio"
	"cmp"
	"fmt"
	"image/color"
	"io"
	"path/filepath"
	"strings"

	"kontur/mesh"
)

// Format is a kind of mesh file, named by its extension.
type Format string

// The formats.
const (
	STL Format = ".stl" // binary; triangles alone, in float32
	OBJ Format = ".obj" // one named object per label, in float64
	PLY Format = ".ply" // binary; coloured vertices, in float64
	GLB Format = ".glb" // glTF 2.0; named, coloured and instanced
)

var writers = map[Format]func(*bufio.Writer, *mesh.Group, Options) error{
	STL: writeSTL, OBJ: writeOBJ, PLY: writePLY, GLB: writeGLB,
}

// FormatOf returns the format that a file's name asks for.
func FormatOf(path string) (Format, error) {
	format := Format(strings.ToLower(filepath.Ext(path)))
	if writers[format] == nil {
		return "", fmt.Errorf("%s: the name of a mesh file must end in .stl, .obj, .ply or .glb", path)
	}
	return format, nil
}

// The limits on a file. Past one, Write returns a *LimitError.
const (
	// DefaultMaxTriangles makes an STL file of 2.5 GB.
	DefaultMaxTriangles = 50_000_000
	// maxIndex is what the 32-bit counts and indices of the formats can hold.
	maxIndex = 1<<31 - 1
	// maxPlacements keeps the description in a GLB file to what its readers can parse.
	maxPlacements = 2_000_000
)

// Options tunes Write. The zero value writes grey parts, within the default limit.
type Options struct {
	// Color gives the colour of a part, with its opacity as alpha.
	Color func(mesh.Label) color.NRGBA
	// MaxTriangles replaces DefaultMaxTriangles. In a GLB file the triangles of
	// a repeated part count once.
	MaxTriangles int
	// Warn, if set, hears of what the format could not keep.
	Warn func(sentence string)
}

func (o Options) color(label mesh.Label) color.NRGBA {
	if o.Color == nil {
		return color.NRGBA{R: 187, G: 187, B: 187, A: 255}
	}
	return o.Color(label)
}

// LimitError says that a file would be too large. A smaller part of the model may fit.
type LimitError struct {
	What         string
	Count, Limit float64
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("the file would have %.0f %s, over the limit of %.0f", e.Count, e.What, e.Limit)
}

// Write writes every placed part of g. It checks the limits first, in a time
// that does not depend on how often groups are repeated.
func Write(w io.Writer, g *mesh.Group, format Format, options Options) error {
	write := writers[format]
	if write == nil {
		return fmt.Errorf("unknown mesh format %q", format)
	}
	if err := checkLimits(g, format, options); err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(w, 1<<16)
	if err := write(buffered, g, options); err != nil {
		return err
	}
	return buffered.Flush()
}

func checkLimits(g *mesh.Group, format Format, options Options) error {
	c := newCensus(g)
	maxTriangles := float64(min(cmp.Or(options.MaxTriangles, DefaultMaxTriangles), maxIndex))
	limits := []LimitError{{"triangles", c.total.triangles, maxTriangles}, {"vertices", c.total.vertices, maxIndex}}
	if format == GLB {
		limits = []LimitError{{"triangles", c.distinctTriangles, maxTriangles}, {"placed parts", c.total.parts, maxPlacements}}
	}
	for _, limit := range limits {
		if limit.Count > limit.Limit {
			return &limit
		}
	}
	return nil
}

// nameOf starts with the cell's number, so that a program can find the part.
func nameOf(label mesh.Label) string {
	name := fmt.Sprint(label.Cell)
	if label.Kind == mesh.Level {
		name = fmt.Sprintf("%d level %g", label.Cell, label.Level)
	}
	return strings.TrimSpace(name + " " + label.Name)
}
