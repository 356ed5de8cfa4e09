//go:build cgo && linux

package render_test

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"log"

	"kontur/gfx/render"
	"kontur/scenes"
)

// The middle of the picture is on the cap, which has exactly the object's colour.
func Example() {
	ctx := context.Background()
	scene, err := scenes.Open(ctx, "x^2 + y^2 + z^2 < 1", scenes.Options{})
	if err != nil {
		log.Fatal(err)
	}
	view := scene.View.Clone()
	view.Mode = scenes.ModeSection
	frame, err := render.NewFrame(ctx, scene, view, image.Pt(64, 48))
	if err != nil {
		log.Fatal(err)
	}
	screen, err := render.NewOffscreen()
	if err != nil {
		log.Fatal(err)
	}
	defer screen.Close()
	picture, err := screen.Picture(ctx, frame)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.At(32, 24) == color.RGBA(scene.Look(scene.Labels()[0], &view).Color))
	// Output: true
}
