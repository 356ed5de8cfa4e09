package formula_test

import (
	"fmt"

	"kontur/csg/formula"
	"kontur/csg/geom"
)

func Example() {
	ball, err := formula.Parse("r = 1; x² + y² + z² < r²", map[string]float64{"r": 2})
	if err != nil {
		panic(err)
	}
	fmt.Println(ball.At(geom.V(1, 0, 0)), ball.Gradient(geom.V(1, 0, 0)))

	_, err = formula.Parse("z = sqtr(x)", nil)
	fmt.Println(err)
	// Output:
	// -3 {2 0 0}
	// column 5: unknown name "sqtr"; did you mean "sqrt"?
}

func ExampleFormula_Region() {
	shell, _ := formula.Parse("|hypot(x,y,z) - 5| < 0.001", nil)
	region := shell.Region(0)
	for _, surface := range region.Surfaces() {
		fmt.Printf("%T\n", surface.Shape)
	}
	fmt.Println(region.Contains(geom.V(3, 4, 0)))
	// Output:
	// *csg.Quadric
	// *csg.Quadric
	// true
}
