package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section"
	"kontur/scenes"
)

// viewFlags are the flags that change how a scene is shown. One that is not given
// leaves the scene's own choice.
type viewFlags struct {
	changes    []func(*scenes.View)
	hide, show []string
	opacities  []opacity
}

type opacity struct {
	of    string
	value float64
}

func addViewFlags(cmd *cobra.Command) *viewFlags {
	f := &viewFlags{}
	addViewFlag(cmd, f, "plane", "EQUATION", "the plane, such as z=2 or x+2y-z=3; the side where the left is greater is cut away",
		scenes.ParsePlane, func(v *scenes.View, plane geom.Plane) {
			if plane.U != v.Plane.U || plane.V != v.Plane.V {
				v.Window = nil // it was in the frame of the other plane
			}
			v.Plane = plane
		})
	addViewChoice(cmd, f, "mode", "what the plane does", func(v *scenes.View) *scenes.Mode { return &v.Mode },
		scenes.ModeCut, scenes.ModeWhole, scenes.ModeSection, scenes.ModeStack)
	addViewFlag(cmd, f, "stack", "N", "show a stack of N sections", countUpTo(scenes.MaxStack),
		func(v *scenes.View, n int) { v.Mode, v.Stack = scenes.ModeStack, n })
	addViewChoice(cmd, f, "layout", "the model in space, its flat section, or both", func(v *scenes.View) *scenes.Layout { return &v.Layout },
		scenes.LayoutSolid, scenes.LayoutFlat, scenes.LayoutBoth)
	addViewFlag(cmd, f, "window", "u0,v0,u1,v1", "the part of the plane that the flat section shows", optional(parseWindow),
		func(v *scenes.View, window *geom.Rect) { v.Window = window })
	f.addLookFlags(cmd)
	f.addMethodFlags(cmd)
	return f
}

func (f *viewFlags) addLookFlags(cmd *cobra.Command) {
	addViewChoice(cmd, f, "color-by", "which cells share a colour", func(v *scenes.View) *scenes.ColorBy { return &v.ColorBy },
		scenes.ByMaterial, scenes.ByCell)
	cmd.Flags().StringArrayVar(&f.hide, "hide", nil, "hide `what` has this name, or is \"cell 12\" or \"material 3\"; may be repeated")
	cmd.Flags().StringArrayVar(&f.show, "show", nil, "show only `what` is named; may be repeated")
	addFlag(cmd, &f.opacities, "opacity", "[WHAT=]A", "the opacity, up to 1, of what is named or of everything; may be repeated",
		func(text string) ([]opacity, error) {
			at := strings.LastIndex(text, "=")
			value, err := parsePositive(text[at+1:])
			if err == nil && value > 1 {
				err = errors.New("want an opacity of at most 1")
			}
			return append(f.opacities, opacity{strings.TrimSpace(text[:max(at, 0)]), value}), err
		})
	f.addSwitch(cmd, "ortho", "project in parallel, without perspective", func(v *scenes.View) *bool { return &v.Orthographic })
	f.addSwitch(cmd, "dark", "use a dark background", func(v *scenes.View) *bool { return &v.Dark })
	f.addSwitch(cmd, "wireframe", "draw the triangles' edges", func(v *scenes.View) *bool { return &v.Wireframe })
	f.addSwitch(cmd, "edges", "draw sharp edges; --edges=false does not", func(v *scenes.View) *bool { return &v.Edges })
	f.addSwitch(cmd, "occlusion", "darken creases and hollows; --occlusion=false does not", func(v *scenes.View) *bool { return &v.Occlusion })
	f.addSwitch(cmd, "axes", "show the axes; --axes=false does not", func(v *scenes.View) *bool { return &v.Axes })
	f.addSwitch(cmd, "legend", "show what the colours mean; --legend=false does not", func(v *scenes.View) *bool { return &v.Legend })
	f.addSwitch(cmd, "values", "paint a field's values on the plane", func(v *scenes.View) *bool { return &v.Values })
	addViewFlag(cmd, f, "m-image", "N", "paint the N-th M-image on the plane", countUpTo(scenes.MaxMImage),
		func(v *scenes.View, n int) { v.MImage = n })
}

func (f *viewFlags) addMethodFlags(cmd *cobra.Command) {
	addViewChoice(cmd, f, "method", "how the section is found", func(v *scenes.View) *section.Method { return &v.Method },
		section.Contour, section.Rows, section.Columns, section.Beams)
	addViewFlag(cmd, f, "grid", "N|NxM", "the section's grid steps along the longer side, or along each", parseGrid2,
		func(v *scenes.View, grid [2]int) { v.Grid = grid })
	addViewChoice(cmd, f, "thin", "the treatment of several crossings on one edge", func(v *scenes.View) *section.Thin { return &v.Thin },
		section.Split, section.Line, section.Merge)
}

func addViewFlag[T any](cmd *cobra.Command, f *viewFlags, name, shape, usage string, parse func(string) (T, error), set func(*scenes.View, T)) {
	value := new(T)
	addFlag(cmd, value, name, shape, usage, parse)
	f.whenGiven(cmd, name, func(v *scenes.View) { set(v, *value) })
}

func addViewChoice[T ~string](cmd *cobra.Command, f *viewFlags, name, usage string, field func(*scenes.View) *T, choices ...T) {
	value := new(T)
	addChoice(cmd, value, name, usage, choices...)
	f.whenGiven(cmd, name, func(v *scenes.View) { *field(v) = *value })
}

func (f *viewFlags) addSwitch(cmd *cobra.Command, name, usage string, field func(*scenes.View) *bool) {
	value := cmd.Flags().Bool(name, false, usage)
	f.whenGiven(cmd, name, func(v *scenes.View) { *field(v) = *value })
}

func (f *viewFlags) whenGiven(cmd *cobra.Command, name string, change func(*scenes.View)) {
	f.changes = append(f.changes, func(v *scenes.View) {
		if cmd.Flags().Changed(name) {
			change(v)
		}
	})
}

// apply changes a view of a scene as the flags say.
func (f *viewFlags) apply(scene *scenes.Scene, view *scenes.View) error {
	*view = view.Clone()
	for _, change := range f.changes {
		change(view)
	}
	if len(f.show) > 0 {
		shown, err := scene.Subjects(f.show...)
		if err != nil {
			return fmt.Errorf("--show: %w", err)
		}
		view.Isolate(scene.Labels(), shown...)
	}
	hidden, err := scene.Subjects(f.hide...)
	if err != nil {
		return fmt.Errorf("--hide: %w", err)
	}
	for _, subject := range hidden {
		view.Restyle(subject, func(o *scenes.Override) { o.Hidden = true })
	}
	for _, given := range f.opacities {
		subjects, err := given.subjects(scene)
		if err != nil {
			return fmt.Errorf("--opacity: %w", err)
		}
		for _, subject := range subjects {
			view.Restyle(subject, func(o *scenes.Override) { o.Opacity = given.value })
		}
	}
	return nil
}

func (o opacity) subjects(scene *scenes.Scene) (subjects []scenes.Subject, err error) {
	if o.of != "" {
		return scene.Subjects(o.of)
	}
	for _, label := range scene.Labels() {
		if label.Kind == mesh.Level {
			subjects = append(subjects, scenes.Subject{Kind: scenes.FieldSubject, ID: label.Field})
		} else {
			subjects = append(subjects, scenes.Subject{Kind: scenes.MaterialSubject, ID: label.Material})
		}
	}
	return subjects, nil
}
