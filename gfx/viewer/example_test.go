package viewer_test

import (
	"context"
	"log"

	"kontur/gfx/viewer"
	"kontur/scenes"
)

// Run is called from main, and returns when the user closes the window.
func ExampleRun() {
	ctx := context.Background()
	scene, err := scenes.Open(ctx, "x^2 + y^2 - z^2 = a", scenes.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := viewer.Run(ctx, scene, viewer.Options{}); err != nil {
		log.Fatal(err)
	}
}
