package scenes

import (
	"context"
	"strings"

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
		return text.InFile(src.path, s.setScan(ctx, name, v, src.options.Spacing))
	}}
}
