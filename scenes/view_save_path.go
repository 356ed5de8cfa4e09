package scenes

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
)

// Stem returns a word, fit to start a file's name, for what the scene came from.
func (s *Scene) Stem() string {
	if s.isTyped() {
		return "formula"
	}
	return cmp.Or(extensions.ReplaceAllString(filepath.Base(absolute(s.Input)), ""), "scene")
}

// extensions matches those of "head.nii.gz", and leaves the version in "core_v1.2.xml".
var extensions = regexp.MustCompile(`(\.[a-zA-Z][a-zA-Z0-9]*)+$`)

func (s *Scene) saveStem() string {
	if s.isOnDisk() {
		return filepath.Join(s.Input, "..", s.Stem())
	}
	return s.Stem()
}

// savedSuffix ends the stem of a saved file, once however often it is saved anew.
var savedSuffix = regexp.MustCompile(`-view(-\d+)?$`)

func freeViewPath(stem string) string {
	return FreePath(savedSuffix.ReplaceAllString(stem, "")+"-view", ".toml")
}

// FreePath returns stem+extension, with a number between them if that name is taken.
func FreePath(stem, extension string) string {
	path := stem + extension
	for n := 2; ; n++ {
		if _, err := os.Lstat(path); err != nil {
			return path
		}
		path = fmt.Sprintf("%s-%d%s", stem, n, extension)
	}
}

// importFrom returns the import by which a scene file at path names the scene's input.
func (s *Scene) importFrom(path string) string {
	if !s.isOnDisk() {
		return s.Input
	}
	input := absolute(s.Input)
	if relative, err := filepath.Rel(absolute(filepath.Dir(path)), input); err == nil {
		input = relative
	}
	return filepath.ToSlash(input)
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}
