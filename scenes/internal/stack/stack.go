// Package stack reads a folder of PNG or TIFF slices, in the order of the
// numbers in their names.
package stack

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"kontur/scenes/internal/pngfile"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/tiff"
	"kontur/scenes/internal/volume"
)

// InFolder reports whether a folder has pictures that may be slices.
func InFolder(folder string) bool {
	names, _ := picturesIn(folder) // a folder that cannot be listed has none
	return len(names) > 0
}

func picturesIn(folder string) ([]string, error) {
	entries, err := os.ReadDir(folder)
	var names []string
	for _, e := range entries {
		if ext := strings.ToLower(filepath.Ext(e.Name())); !e.IsDir() && e.Name()[0] != '.' && (ext == ".png" || ext == ".tif" || ext == ".tiff") {
			names = append(names, e.Name())
		}
	}
	slices.SortFunc(names, volume.CompareNames)
	return names, err
}

// Read reads the longest run of pictures whose names differ only in their numbers.
func Read(ctx context.Context, folder string) (*volume.Volume, error) {
	all, err := picturesIn(folder)
	switch {
	case err != nil:
		return nil, err
	case len(all) == 0 || len(all) > volume.MaxFiles:
		return nil, text.Errorf(folder, 0, "%d pictures are not from 1 to the limit of %d", len(all), volume.MaxFiles)
	}
	names := longestRun(all)
	if err := checkNumbers(names); err != nil {
		return nil, text.InFile(folder, err)
	}
	var pictures []volume.Slice
	var paths []string
	for _, name := range names {
		path := filepath.Join(folder, name)
		found, err := slicesOf(path)
		if err != nil {
			return nil, err
		}
		for _, s := range found {
			s.Describe().Name = name
		}
		pictures, paths = append(pictures, found...), append(paths, path)
	}
	v, err := volume.Stack(ctx, folder, pictures)
	if err != nil {
		return nil, err
	}
	if v.Files = paths; len(names) < len(all) {
		v.Notef("pictures skipped, as they are not named like %s: %d", names[0], len(all)-len(names))
	}
	return v, nil
}

func slicesOf(path string) ([]volume.Slice, error) {
	if strings.EqualFold(filepath.Ext(path), ".png") {
		picture, err := pngfile.Open(path)
		return []volume.Slice{picture}, err
	}
	pages, err := tiff.Pages(path)
	found := make([]volume.Slice, len(pages))
	for i, page := range pages {
		found[i] = page
	}
	return found, err
}

var digits = regexp.MustCompile(`\d+`)

// longestRun returns all the names if no two are alike but for their numbers.
func longestRun(names []string) []string {
	runs := map[string][]string{}
	var longest []string
	for _, name := range names {
		shape := digits.ReplaceAllString(strings.ToLower(name), "0")
		if runs[shape] = append(runs[shape], name); len(runs[shape]) > len(longest) {
			longest = runs[shape]
		}
	}
	if len(longest) == 1 {
		return names
	}
	return longest
}

// checkNumbers finds a missing slice, where just one number changes from name to name.
func checkNumbers(names []string) error {
	first, changing := digits.FindAllString(names[0], -1), -1
	for _, name := range names {
		numbers := digits.FindAllString(name, -1)
		if len(numbers) != len(first) {
			return nil
		}
		for i, number := range numbers {
			if number != first[i] && changing != i {
				if changing >= 0 {
					return nil
				}
				changing = i
			}
		}
	}
	if changing < 0 {
		return nil
	}
	number := func(k int) int {
		n, _ := strconv.Atoi(digits.FindAllString(names[k], -1)[changing]) // one too long saturates
		return n
	}
	steps := make([]int, len(names)-1)
	for k := range steps {
		steps[k] = number(k+1) - number(k)
	}
	least := slices.Min(steps)
	if k := slices.Index(steps, 0); k >= 0 {
		return fmt.Errorf("%s and %s have the same number", names[k], names[k+1])
	}
	if k := slices.IndexFunc(steps, func(step int) bool { return 2*step > 3*least }); k >= 0 {
		return fmt.Errorf("a slice is missing between %s and %s", names[k], names[k+1])
	}
	return nil
}
