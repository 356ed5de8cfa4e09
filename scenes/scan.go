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
	grid, err := v.Grid()
	if err != nil {
		return err
	}
	f := &Field{Name: s.Title, Field: grid, InsideAbove: true, Look: Look{Color: boneColor}}
	if err := s.addField(ctx, f); err != nil {
		return err
	}
	if s.View.Mode == "" {
		s.View = scanView(s.Box, v.Space)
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
func scanView(box geom.Box, space string) View {
	view, side := defaultView(box), -1.0
	if space == "RAS" || space == "LAS" {
		side = 1
	}
	view.Plane = geom.PlaneThrough(box.Center(), geom.V(side, 0, 0))
	if space == volume.LeftHanded { // slices that count from the top down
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
