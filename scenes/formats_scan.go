package scenes

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"kontur/csg/geom"
	"kontur/scenes/internal/cube"
	"kontur/scenes/internal/dicom"
	"kontur/scenes/internal/metaimage"
	"kontur/scenes/internal/nifti"
	"kontur/scenes/internal/npy"
	"kontur/scenes/internal/nrrd"
	"kontur/scenes/internal/rawscan"
	"kontur/scenes/internal/stack"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/tiff"
	"kontur/scenes/internal/volume"
	"kontur/scenes/internal/vtk"
)

func scanFormats() []format {
	return []format{
		scanFile("NRRD", nrrd.Read, func(src *source) bool { return nrrd.Recognises(src.text) }),
		scanFile("NIfTI", nifti.Read, func(src *source) bool { return nifti.Recognises(src.path) }),
		scanFile("MetaImage", metaimage.Read, func(src *source) bool { return metaimage.Recognises(src.name, src.text) }),
		scanFile("VTK", vtk.Read, func(src *source) bool { return vtk.Recognises(src.text) }),
		scanFile("NumPy", npy.Read, func(src *source) bool { return npy.Recognises(src.name, src.head) }),
		scanFile("Gaussian cube", cube.Read, func(src *source) bool { return cube.Recognises(src.name) }),
		scanFormat("raw", readRaw, isRaw),
		scanFormat("DICOM", readDICOM, isDICOM), // before TIFF, which a DICOM preamble may imitate
		scanFile("TIFF", tiff.Read, func(src *source) bool { return tiff.Recognises(src.head) }),
		scanFormat("folder of slices", readStack, isStack),
	}
}

func isRaw(src *source) bool {
	return !src.isFolder && (rawscan.Recognises(src.name) || src.options.Dims != [3]int{} && !tiff.Recognises(src.head))
}

func readRaw(ctx context.Context, src *source) (*volume.Volume, error) {
	return rawscan.Read(ctx, src.path, src.options.Dims, src.options.Type)
}

func isDICOM(src *source) bool {
	if !src.isFolder {
		return dicom.Recognises(src.head) || strings.HasSuffix(src.name, ".dcm")
	}
	return dicom.InFolder(src.path, 0) || !isOpenMC(src) && !isStack(src) && dicom.InFolder(src.path, dicom.Depth)
}

func readDICOM(ctx context.Context, src *source) (*volume.Volume, error) {
	if src.isFolder {
		return dicom.ReadFolder(ctx, src.path)
	}
	return dicom.ReadFile(ctx, src.path)
}

// isStack leaves alone the folder of a model, which often has plots in it.
func isStack(src *source) bool { return src.isFolder && !isOpenMC(src) && stack.InFolder(src.path) }

func readStack(ctx context.Context, src *source) (*volume.Volume, error) {
	return stack.Read(ctx, src.path)
}

// scanFile is a format whose reader needs only the path of a file.
func scanFile(name string, read func(context.Context, string) (*volume.Volume, error), recognises func(*source) bool) format {
	return scanFormat(name,
		func(ctx context.Context, src *source) (*volume.Volume, error) { return read(ctx, src.path) },
		func(src *source) bool { return !src.isFolder && recognises(src) })
}

func scanFormat(name string, read func(context.Context, *source) (*volume.Volume, error), recognises func(*source) bool) format {
	return format{name: name, recognises: recognises, read: func(ctx context.Context, src *source, s *Scene) error {
		v, err := read(ctx, src)
		if err != nil {
			return err
		}
		if err := s.setScan(ctx, name, v, src.options.Spacing); err != nil {
			return text.Errorf(src.path, 0, "%w", err)
		}
		return nil
	}}
}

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
	f := &Field{Name: s.Title, Field: grid, InsideAbove: true}
	if err := s.addField(ctx, f); err != nil {
		return err
	}
	s.Facts = append(s.Facts,
		Fact{"format", format}, Fact{"dims", v.Dims}, Fact{"type", v.Samples.Type.String()},
		Fact{"min", f.Values.Lo}, Fact{"max", f.Values.Hi}, Fact{"frames", v.Frames},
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
