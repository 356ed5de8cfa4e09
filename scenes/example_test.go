package scenes_test

import (
	"context"
	"fmt"
	"log"

	"kontur/scenes"
)

func ExampleOpen() {
	ctx := context.Background()
	scene, err := scenes.Open(ctx, "coupling", scenes.Options{})
	if err != nil {
		log.Fatal(err)
	}
	plane, err := scenes.ParsePlane("y = -1")
	if err != nil {
		log.Fatal(err)
	}
	cut, err := scene.Section(ctx, plane, scenes.CutOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, total := range cut.Totals() {
		fmt.Printf("%s: area %.4f, %d hole\n", total.Name, total.Area, total.Holes)
	}
	// Output: coupling: area 22.6172, 1 hole
}
