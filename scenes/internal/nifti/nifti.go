// Package nifti reads NIfTI-1 and NIfTI-2 files, and their forerunner Analyze
// 7.5: single or as a pair of .hdr and .img, and gzipped or not.
package nifti

import (
	"cmp"
	"context"
	"math"
	"regexp"
	"strings"

	"kontur/csg/geom"
	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

var extension = regexp.MustCompile(`(?i)\.(nii|hdr|img)(\.gz)?$`)

// Recognises reports whether a file is a NIfTI file or one of a pair.
func Recognises(path string) bool {
	if strings.HasPrefix(strings.ToLower(extension.FindString(path)), ".nii") {
		return true
	}
	start, _, err := volume.ReadStart(headerPath(path), size2)
	if err != nil {
		return false
	}
	h, ok := parse(start)
	return ok && (!h.isAnalyze || extension.MatchString(path))
}

func headerPath(path string) string {
	if strings.HasPrefix(strings.ToLower(extension.FindString(path)), ".img") {
		return partner(path, ".hdr")
	}
	return path
}

// partner returns the other file of a pair, either of which may be gzipped.
func partner(path, ext string) string {
	stem := extension.ReplaceAllString(path, "") + ext
	return cmp.Or(disk.Sibling(stem, ext, ext+".gz"), stem)
}

// Read reads the first volume of a file.
func Read(ctx context.Context, path string) (*volume.Volume, error) {
	path = headerPath(path)
	start, part, err := volume.ReadStart(path, size2)
	if err != nil {
		return nil, err
	}
	h, ok := parse(start)
	switch {
	case !ok && len(start) < size2:
		return nil, text.Errorf(path, 0, "truncated: %d bytes do not hold a NIfTI header", len(start))
	case !ok:
		return nil, text.Errorf(path, 0, "not a NIfTI file: it does not start with the size of its header")
	}
	layout, err := h.layout()
	if err != nil {
		return nil, text.InFile(path, err)
	}
	if h.isPair {
		if part = (volume.Part{Path: partner(path, ".img")}); strings.HasSuffix(strings.ToLower(part.Path), ".gz") {
			part.Encoding = volume.Gzip
		}
	}
	part.Skip = int64(h.offset)
	v, err := volume.Read(ctx, path, layout, part)
	if err != nil {
		return nil, err
	}
	v.Files = append(v.Files, path)
	if h.slope != 0 && !math.IsNaN(h.slope) && !math.IsInf(h.slope, 0) && !layout.Colour {
		if v.Slope = h.slope; !math.IsNaN(h.intercept) {
			v.Intercept = h.intercept
		}
	}
	h.place(v)
	return v, nil
}

// place uses the sform, else the qform, else the voxel sizes alone.
func (h *header) place(v *volume.Volume) {
	v.Unit = map[int]string{1: "m", 2: "mm", 3: "µm"}[h.units&7]
	var sizes geom.Vec
	for axis := range 3 {
		size := math.Abs(h.pixdim[axis+1])
		if !(size > 0) {
			size = 1
		}
		sizes = sizes.With(axis, size)
	}
	row := func(r [4]float64) geom.Vec { return geom.V(r[0], r[1], r[2]) }
	sform := geom.Mat{row(h.srow[0]), row(h.srow[1]), row(h.srow[2])}
	switch {
	case h.sformCode > 0 && sform.Det() != 0:
		v.Place(sform.Transpose(), geom.V(h.srow[0][3], h.srow[1][3], h.srow[2][3]))
		v.Space = "RAS"
	case h.qformCode > 0:
		if h.pixdim[0] < 0 {
			sizes.Z = -sizes.Z
		}
		q := h.quaternion
		v.Place(rotation(geom.V(q[0], q[1], q[2])).Mul(geom.Diagonal(sizes)).Transpose(), geom.V(q[3], q[4], q[5]))
		v.Space = "RAS"
	default:
		v.Place(geom.Diagonal(sizes), geom.Vec{})
		v.Spaced = h.pixdim[1] != 0
	}
}

// rotation returns the matrix of the unit quaternion with the vector part q.
func rotation(q geom.Vec) geom.Mat {
	// Below the rounding of three float32 squares, the turn is one of 180°.
	const noise = 1e-7
	a := 0.0
	if square := 1 - q.Dot(q); square > noise {
		a = math.Sqrt(square)
	} else {
		q = q.Unit()
	}
	b, c, d := q.X, q.Y, q.Z
	return geom.Mat{
		geom.V(a*a+b*b-c*c-d*d, 2*(b*c-a*d), 2*(b*d+a*c)),
		geom.V(2*(b*c+a*d), a*a+c*c-b*b-d*d, 2*(c*d-a*b)),
		geom.V(2*(b*d-a*c), 2*(c*d+a*b), a*a+d*d-b*b-c*c),
	}
}
