package film_test

import (
	"context"
	"fmt"
	"image"

	"kontur/gfx/film"
	"kontur/scenes"
)

func Example() {
	ctx := context.Background()
	scene, err := scenes.Open(ctx, "coupling", scenes.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	studio, err := film.NewStudio(film.Options{Size: image.Pt(320, 240)})
	if err != nil {
		fmt.Println(err)
		return
	}
	defer studio.Close()
	shot := film.Shot{Scene: scene, View: scene.View}
	err = studio.Aim(ctx, &shot, film.Aim{Azimuth: new(0.0), Elevation: new(0.0), Turning: true})

	// studio.Write would store this film; here is where its second frame is seen from.
	c := film.Still(shot, 4).Turning().Shot(1).View.Camera
	fmt.Println(c.Eye.Sub(c.Target).Unit(), err)
	// Output: {1 0 0} <nil>
}
