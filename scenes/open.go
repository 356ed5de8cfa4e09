package scenes

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"kontur/scenes/internal/text"
)

// Open reads a file, a folder of slices, a built-in scene or a formula, trying
// the name in that order.
func Open(ctx context.Context, input string, options Options) (*Scene, error) {
	s, err := open(ctx, input, options)
	if err != nil {
		return nil, err
	}
	names := s.parameterNames()
	for _, name := range slices.Sorted(maps.Keys(options.Set)) {
		switch {
		case len(names) == 0:
			return nil, fmt.Errorf("cannot set %s: %s has no parameters", name, input)
		case !slices.Contains(names, name):
			return nil, fmt.Errorf("cannot set %s: the parameters of %s are %s", name, input, strings.Join(names, ", "))
		}
	}
	return s, nil
}

// open is Open without the check of Options.Set, whose names an import need not know.
func open(ctx context.Context, input string, options Options) (*Scene, error) {
	s := &Scene{Input: input, Title: filepath.Base(input), given: options, options: options, looks: map[int]Look{}}
	info, statErr := os.Stat(input)
	source, isBuiltin := builtinSource(input)
	var err error
	switch {
	case statErr == nil && (!isBuiltin || !info.IsDir()):
		err = s.readFile(ctx, input)
	case isBuiltin:
		err = s.readSceneText(ctx, input, source)
	case !looksLikeAName(input) && len(options.importers) == 0:
		err = s.readFormula(ctx, input)
	case errors.Is(statErr, fs.ErrNotExist) && !strings.ContainsAny(input, `./\`):
		err = fmt.Errorf("%s: no such file or built-in scene; the nearest scene is %q", input, text.Nearest(input, builtinNames()))
	default:
		err = fmt.Errorf("%s: %w", input, errors.Unwrap(statErr))
	}
	if err != nil {
		return nil, err
	}
	s.ensureView()
	return s, nil
}

// ensureView gives the scene the usual view, unless its reader has chosen one.
func (s *Scene) ensureView() {
	if s.View.Mode == "" {
		s.View = defaultView(s.Box)
	}
}

var (
	extension = regexp.MustCompile(`[^\d.]\.\w+$|\.[a-df-wA-DF-W]\w*$|\.[a-zA-Z]{2,}\w*$`)
	operator  = regexp.MustCompile(`[=<>^*+()|²³√]`)
	longWord  = regexp.MustCompile(`\pL{3,}|_`)
	product   = regexp.MustCompile(`^[xyzXYZ]+$`)
)

// looksLikeAName tells a mistyped file from a formula, so that the message fits what was meant.
func looksLikeAName(input string) bool {
	if operator.MatchString(input) {
		return extension.MatchString(input) && !strings.ContainsAny(input, "=<>^*")
	}
	isWord := func(word string) bool { return !product.MatchString(word) }
	return extension.MatchString(input) || !strings.ContainsAny(input, "xyzXYZ") || slices.ContainsFunc(longWord.FindAllString(input, -1), isWord)
}

// With opens the scene's input again with other values of its parameters. It
// returns the scene itself if nothing would change.
func (s *Scene) With(ctx context.Context, parameters map[string]float64) (*Scene, error) {
	options, changed := s.given, false
	options.Set = map[string]float64{}
	for _, p := range s.Parameters {
		value, given := parameters[p.Name]
		if !given {
			value = p.Value
		}
		options.Set[p.Name], changed = value, changed || value != p.Value
	}
	if !changed {
		return s, nil
	}
	if s.Kind == KindFormula {
		options.Levels = s.Fields[0].Levels // a level that was picked must not be picked anew
	}
	return open(ctx, s.Input, options)
}

func (s *Scene) parameterNames() []string {
	names := make([]string, len(s.Parameters))
	for i, p := range s.Parameters {
		names[i] = p.Name
	}
	return names
}

func (s *Scene) readFile(ctx context.Context, path string) error {
	src, err := newSource(path, s.options)
	if err != nil {
		return err
	}
	s.Files = append(s.Files, path)
	for _, f := range formats() {
		if f.recognises(src) {
			return f.read(ctx, src, s)
		}
	}
	return text.Errorf(path, 0, "%s", src.whyUnread())
}
