// Package dicom reads a series of DICOM slices, or a file of many frames,
// as a volume in the patient's LPS coordinates.
package dicom

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"kontur/csg/work"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// Depth is how many levels of folders may lie between a patient's disc and its slices.
const Depth = 5

// InFolder reports whether a folder has a DICOM file within depth levels of folders.
func InFolder(folder string, depth int) bool {
	paths, _ := filesIn(folder, depth) // what could be listed is enough to tell
	return slices.ContainsFunc(paths, func(path string) bool {
		head, part, err := volume.ReadStart(path, preambleSize+4)
		return err == nil && part.Encoding == volume.Raw && Recognises(head)
	})
}

func filesIn(folder string, depth int) (paths []string, err error) {
	root := filepath.Clean(folder) + string(filepath.Separator) // the separator follows a link to a folder
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case path == root:
			return err
		case entry.IsDir():
			if inner, _ := filepath.Rel(root, path); err != nil || entry.Name()[0] == '.' || strings.Count(inner, string(filepath.Separator)) >= depth {
				return fs.SkipDir
			}
		case len(paths) == volume.MaxFiles:
			return text.Errorf(folder, 0, "the folder has more than the limit of %d files", volume.MaxFiles)
		case entry.Name()[0] != '.':
			paths = append(paths, path)
		}
		return nil
	})
	return paths, err
}

// ReadFolder reads the series with the most slices in a folder, or in the
// folders within it if it has none itself.
func ReadFolder(ctx context.Context, folder string) (*volume.Volume, error) {
	var all []*slice
	var strays int
	for _, depth := range []int{0, Depth} {
		var err error
		if all, strays, err = slicesIn(ctx, folder, depth); err != nil {
			return nil, err
		}
		if len(all) > 0 {
			break
		}
	}
	if len(all) == 0 {
		return nil, text.Errorf(folder, 0, "none of the DICOM files in the folder is an image")
	}
	groups := intoSeries(all)
	largest := slices.MaxFunc(groups, func(a, b series) int { return len(a) - len(b) })
	v, err := largest.read(ctx, folder)
	if err != nil {
		return nil, err
	}
	if len(groups) > 1 {
		v.Notef("the folder has %d series, and the largest is shown; open a slice of another to see that one", len(groups))
	}
	if strays > 0 {
		v.Notef("files skipped, as they are not DICOM images: %d", strays)
	}
	return v, nil
}

// ReadFile reads a file of many frames, or the series in its folder that a
// single slice belongs to.
func ReadFile(ctx context.Context, path string) (*volume.Volume, error) {
	own, err := slicesOf(path)
	switch {
	case err != nil:
		return nil, err
	case len(own) == 0 && strings.EqualFold(filepath.Base(path), "DICOMDIR"):
		return ReadFolder(ctx, filepath.Dir(path))
	case len(own) == 0:
		return nil, text.Errorf(path, 0, "the DICOM file has no image: it is of another kind, or truncated")
	}
	all := own
	if len(own) == 1 && own[0].unreadable == nil {
		if all, _, err = slicesIn(ctx, filepath.Dir(path), 0); err != nil {
			return nil, err
		}
	}
	chosen := slices.DeleteFunc(slices.Clone(all), func(s *slice) bool { return !s.matches(own[0]) })
	if len(chosen) == 0 { // a hidden file is not listed
		chosen = own
	}
	return series(chosen).read(ctx, path)
}

func slicesOf(path string) ([]*slice, error) {
	f, err := parseFile(path)
	if volume.IsEnd(err) {
		return nil, text.Errorf(path, 0, "truncated: the file ends before its samples")
	}
	var all []*slice
	if err == nil {
		all, err = f.slices()
	}
	if err != nil {
		return nil, text.InFile(path, err)
	}
	return all, nil
}

// slicesIn also counts the files that are not DICOM images.
func slicesIn(ctx context.Context, folder string, depth int) (all []*slice, strays int, err error) {
	paths, err := filesIn(folder, depth)
	if err != nil {
		return nil, 0, err
	}
	found, failed := make([][]*slice, len(paths)), make([]error, len(paths))
	err = work.Each(ctx, "reading headers", len(paths), func(_, i int) error {
		found[i], failed[i] = slicesOf(paths[i])
		return nil
	})
	for i, path := range paths {
		if failed[i] != nil {
			if err := blame(path, failed[i]); err != nil {
				return nil, 0, err
			}
		}
		if len(found[i]) == 0 {
			strays++
		}
	}
	return slices.Concat(found...), strays, err
}

// blame returns the error of a file that was meant to be a slice, and nil for a stray.
func blame(path string, failure error) error {
	head, _, _ := volume.ReadStart(path, preambleSize+4) // what cannot be read is judged by its name
	isNamed := strings.EqualFold(filepath.Ext(path), ".dcm")
	switch {
	case hasPreamble(head), isNamed && !errors.Is(failure, errNotDICOM):
		return failure
	case isNamed && len(head) < preambleSize+4 && strings.Trim(string(head), "\x00DIC") == "":
		return text.Errorf(path, 0, "truncated: the file is too short to be a DICOM slice")
	}
	return nil
}
