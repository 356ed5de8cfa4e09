package scenes

import (
	"context"
	"fmt"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/scenes/internal/volume"
)

var boneColor = rgb(0xe6d3b0)

// setScan makes a volume the scene's content.
func (s *Scene) setScan(ctx context.Context, format string, v *volume.Volume, spacing geom.Vec) error {
	s.Kind, s.Notes = KindVolume, append(s.Notes, v.Notes...)
	s.Files = append(s.Files, slices.DeleteFunc(v.Files, func(path string) bool { return path == s.Files[0] })...)
	switch own := v.Spacing(); {
	case spacing != geom.Vec{} && v.Spaced:
		s.Notes = append(s.Notes, fmt.Sprintf("--spacing replaces the file's own, %.6g,%.6g,%.6g", own.X, own.Y, own.Z))
		fallthrough
	case spacing != geom.Vec{}:
		v.Respace(spacing)
	case !v.Spaced:
		s.Notes = append(s.Notes, "the scan gives no spacing, so its voxels are unit cubes; --spacing says otherwise")
	}
	if v.Frames > 1 {
		s.Notes = append(s.Notes, fmt.Sprintf("the scan has %d frames, and the first is shown", v.Frames))
	}
	if v.FlatAxis() >= 0 {
		s.Notes = append(s.Notes, "the scan is a single slice, and is shown one step thick; to stack slices, open their folder")
	}
	grid, err := v.Grid()
	if err != nil {
		return err
	}
	f := &Field{Name: s.Title, Field: grid, InsideAbove: true, Look: Look{Color: boneColor}}
	if err := s.addField(ctx, f); err != nil {
		return err
	}
	if s.View.Mode == "" {
		s.View = scanView(s.Box, v)
	}
	s.Facts = append(s.Facts,
		Fact{"format", format}, Fact{"dims", v.Dims}, Fact{"type", v.Samples.Type.String()},
		Fact{"min", finiteOrNil(f.Values.Lo)}, Fact{"max", finiteOrNil(f.Values.Hi)}, Fact{"frames", v.Frames},
		Fact{"spacing", v.Spacing().Array()}, Fact{"voxel_to_world", matrixRows(v.ToWorld)})
	for _, name := range []Fact{{"space", v.Space}, {"unit", v.Unit}} {
		if name.Value != "" {
			s.Facts = append(s.Facts, name)
		}
	}
	return nil
}

// matrixRows returns the 3×4 matrix of a map, row by row.
func matrixRows(a geom.Affine) (rows []float64) {
	for i, row := range a.Linear {
		rows = append(rows, row.X+0, row.Y+0, row.Z+0, a.Shift.At(i)+0) // adding zero turns −0 into 0
	}
	return rows
}

// scanView cuts down the middle from front to back, which shows a body best. It
// takes away the half that lets a camera beside the cut also see the face.
// A single slice is cut in its own plane.
func scanView(box geom.Box, v *volume.Volume) View {
	view, side := defaultView(box), -1.0
	if axis := v.FlatAxis(); axis >= 0 {
		normal := v.Normal(axis)
		if normal.Dot(geom.V(1, -2, 4)) < 0 { // toward the usual camera
			normal = normal.Scale(-1)
		}
		view.Plane = geom.PlaneThrough(box.Center(), normal)
		return view
	}
	if v.Space == "RAS" || v.Space == "LAS" {
		side = 1
	}
	view.Plane = geom.PlaneThrough(box.Center(), geom.V(side, 0, 0))
	if v.Space == volume.LeftHanded { // slices that count from the top down
		const zoom = 1.45 // a scan seldom fills the corners of its box
		view.Vertical = "-z"
		view.Camera = new(orbit{azimuth: 58, elevation: 16, zoom: zoom, vertical: view.Vertical}.camera(box.Center(), box))
	}
	return view
}

// finiteOrNil keeps out of the facts what JSON cannot hold.
func finiteOrNil(x float64) any {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return x
}
