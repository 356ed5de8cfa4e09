// Package disk opens files, and finds those that belong with another. What was
// written on one machine may be spelled otherwise on the disk of the next.
package disk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"kontur/scenes/internal/text"
)

// Size returns the length of a regular file. Any other may block, or go on for ever.
func Size(path string) (int64, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return 0, text.Errorf(path, 0, "the file is missing")
	case err != nil:
		return 0, err
	case !info.Mode().IsRegular():
		return 0, text.Errorf(path, 0, "not a regular file")
	}
	return info.Size(), nil
}

// Open opens a regular file, and returns its size.
func Open(path string) (*os.File, int64, error) {
	size, err := Size(path)
	if err != nil {
		return nil, 0, err
	}
	file, err := os.Open(path)
	return file, size, err
}

// With opens a regular file for the time that read takes.
func With[T any](path string, read func(file *os.File, size int64) (T, error)) (result T, err error) {
	file, size, err := Open(path)
	if err != nil {
		return result, err
	}
	defer func() { _ = file.Close() }()
	return read(file, size)
}

// Beside returns the path of a file that another names. The name may differ from
// the disk's in its slashes, its case and its encoding. If there is no such file,
// opening the path tells so.
func Beside(namer, name string) string {
	path := filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(namer), path)
	}
	found, _ := respelled(path)
	return found
}

func respelled(path string) (found string, exists bool) {
	if _, err := os.Stat(path); err == nil || filepath.Dir(path) == path {
		return path, err == nil
	}
	folder, exists := respelled(filepath.Dir(path))
	if !exists {
		return path, false
	}
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed has no match
	for _, name := range text.Spellings(filepath.Base(path)) {
		if i := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return sameName(e.Name(), name) }); i >= 0 {
			return filepath.Join(folder, entries[i].Name()), true
		}
	}
	return path, false
}

// sameName ignores case in UTF-8 only: to EqualFold, all other bytes are alike.
func sameName(a, b string) bool { return a == b || strings.EqualFold(a, b) && utf8.ValidString(a) }

// Sibling returns the file that has the first of some extensions in place of
// path's own or after it, or "". Case counts only to choose among several.
func Sibling(path string, extensions ...string) string {
	folder, base := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Join(folder, ".")) // a folder that cannot be listed shows no sibling
	stems := []string{strings.TrimSuffix(base, filepath.Ext(base)), base}
	for _, sameStem := range []func(a, b string) bool{func(a, b string) bool { return a == b }, sameName} {
		for _, extension := range extensions {
			for _, entry := range entries {
				name := entry.Name()
				at := len(name) - len(extension)
				if at > 0 && !entry.IsDir() && sameName(name[at:], extension) && (sameStem(name[:at], stems[0]) || sameStem(name[:at], stems[1])) {
					return folder + name
				}
			}
		}
	}
	return ""
}
