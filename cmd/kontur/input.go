package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"kontur/scenes"
	"kontur/scenes/output"
)

// addInputFlags adds the flags that say how INPUT is read, and returns where they are stored.
func addInputFlags(cmd *cobra.Command) *scenes.Options {
	o := &scenes.Options{}
	cmd.Flags().SortFlags = false
	addFlag(cmd, &o.Box, "box", "x0,y0,z0,x1,y1,z1", "the part of space to use (default: found automatically)", optional(parseBox))
	addFlag(cmd, &o.Levels, "level", "C", "the level of a formula or scan; may be repeated", func(text string) ([]float64, error) {
		level, err := parseNumber(text)
		return append(o.Levels, level), err
	})
	cmd.Flags().Var(flagValue{"a=2", func(text string) (err error) {
		name, value, ok := strings.Cut(text, "=")
		if name = strings.TrimSpace(name); !ok || name == "" {
			return errors.New("want NAME=NUMBER")
		}
		if o.Set == nil {
			o.Set = map[string]float64{}
		}
		o.Set[name], err = parseNumber(value)
		return err
	}}, "set", "a parameter of a formula or scene; may be repeated")
	addFlag(cmd, &o.Dims, "dims", "NxMxK", "the size of a raw scan", func(text string) ([3]int, error) { return parseCounts(text, 3) })
	cmd.Flags().StringVar(&o.Type, "type", "", "the sample `type` of a raw scan, such as uint8, int16 or float32")
	addFlag(cmd, &o.Spacing, "spacing", "x,y,z", "the distances between a scan's samples, in place of the file's own", parseVec)
	addFlag(cmd, &o.Exaggerate, "exaggerate", "K", "scale a terrain's heights", parsePositive)
	return o
}

// openScene opens INPUT and prints its notes.
func openScene(cmd *cobra.Command, input string, options *scenes.Options) (*scenes.Scene, error) {
	scene, err := scenes.Open(cmd.Context(), input, *options)
	if err != nil {
		return nil, err
	}
	for _, text := range scene.Notes {
		note(cmd, "%s", text)
	}
	return scene, nil
}

// openForOutput opens INPUT with the parameters that its view has stored, and
// makes sure that path, unless it is empty, can take the result.
func openForOutput(cmd *cobra.Command, input string, options *scenes.Options, path string) (*scenes.Scene, error) {
	scene, err := openScene(cmd, input, options)
	if err == nil && path != "" {
		err = output.Check(path, scene.Files)
	}
	if err != nil {
		return nil, err
	}
	return scene.With(cmd.Context(), scene.View.Parameters)
}

// coloredView returns the scene's view, with the choice of --color-by if there is one.
func coloredView(scene *scenes.Scene, colorBy scenes.ColorBy) *scenes.View {
	view := scene.View
	view.ColorBy = cmp.Or(colorBy, view.ColorBy)
	return &view
}

// openModel opens an INPUT that must have cells.
func openModel(cmd *cobra.Command, input string, options *scenes.Options) (*scenes.Scene, error) {
	scene, err := openForOutput(cmd, input, options, "")
	if err != nil {
		return nil, err
	}
	if scene.Model == nil {
		return nil, fmt.Errorf("%s: this %s has no cells; %s needs a CSG model", input, scene.Kind, cmd.Name())
	}
	return scene, nil
}

// checkExtension accepts no output at all, or one whose name ends as it should.
func checkExtension(path, extension string) error {
	if path != "" && !strings.EqualFold(filepath.Ext(path), extension) {
		return fmt.Errorf("%s: the name of the output must end in %s", path, extension)
	}
	return nil
}
