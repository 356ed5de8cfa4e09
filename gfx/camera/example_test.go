package camera_test

import (
	"fmt"
	"image"

	"kontur/csg/geom"
	"kontur/gfx/camera"
)

func Example() {
	size := image.Pt(640, 480)
	c := camera.Camera{Orthographic: true}.FromAngles(0, 0).Fit(geom.Cube(1), size)
	at, _ := c.Orbit(90, 0).Project(geom.V(0, 0, 1), size)
	fmt.Printf("%.0f %.0f\n", at.X, at.Y)
	// Output: 320 29
}
