package section

import "kontur/csg/geom"

// Method is a way to find a section. All but Contour are there to be compared with it.
type Method string

// The methods of the CONTOUR paper. The empty Method means Contour.
const (
	Contour Method = "contour" // scans rows and columns
	Rows    Method = "rows"    // scans rows only
	Columns Method = "columns" // scans columns only
	Beams   Method = "beams"   // gives the inner segments of parallel rays, and no polygons
)

// Thin is a treatment of several crossings on one edge of a tile.
type Thin string

// The treatments of the CONTOUR paper. The empty Thin means Split.
const (
	Split Thin = "split" // splits the tile until the crossings are apart
	Line  Thin = "line"  // adds a grid line between them
	Merge Thin = "merge" // merges them, and so loses what is thinner than the grid
)

// Options tunes a cut. The zero value asks for the exact section of the whole model.
type Options struct {
	// Window is the part of the plane to cut; nil finds it.
	Window *geom.Rect
	// From, if set, is a point inside the model from which rays find the window.
	From *geom.Vec
	// Box, if set, limits the cut to a part of space.
	Box *geom.Box
	// Tol is the greatest distance between a chord and the true boundary; 0 picks one.
	Tol float64
	// Grid fixes the number of tiles along u and v. With only the first set, it
	// counts along the longer side.
	Grid   [2]int
	Method Method
	Thin   Thin
}
