package section

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/arc"
)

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
	// Tol is the greatest distance between a chord and the true boundary; 0 picks
	// one, and keeps even the smallest circle round. For a picture, half a pixel
	// is far quicker and gives the same measures.
	Tol float64
	// Grid fixes the number of tiles along u and v. With only the first set, it
	// counts along the longer side.
	Grid [2]int
	// Method and Thin choose among the ways that the CONTOUR paper compares.
	Method Method
	Thin   Thin
	// Warn, if set, hears of each part of the section that is less accurate than was asked.
	Warn func(sentence string)
}

const (
	// Without Options.Tol, a chord keeps to this fraction of the window's diagonal,
	// and turns by no more than fineTurn, so that small cells are round as well.
	defaultTol = 2e-5
	fineTurn   = 2 * math.Pi / 120
	// With it, the turn only keeps a small circle from becoming a diamond.
	coarseTurn = 2 * math.Pi / 7.5

	// comparisonTiles is the grid of the paper's methods when Options has none.
	comparisonTiles = 100
	// maxGridTiles limits Options.Grid along each side.
	maxGridTiles = 1 << 16
)

func (o Options) check() error {
	switch {
	case !slices.Contains([]Method{"", Contour, Rows, Columns, Beams}, o.Method):
		return fmt.Errorf("unknown method %q", o.Method)
	case !slices.Contains([]Thin{"", Split, Line, Merge}, o.Thin):
		return fmt.Errorf("unknown treatment of thin parts %q", o.Thin)
	case !(o.Tol >= 0):
		return errors.New("the tolerance must not be negative")
	case min(o.Grid[0], o.Grid[1]) < 0 || max(o.Grid[0], o.Grid[1]) > maxGridTiles || (o.Grid[0] == 0 && o.Grid[1] > 0):
		return fmt.Errorf("a grid must have from 1 to %d tiles along each side", maxGridTiles)
	case o.Window != nil && !o.Window.IsEmpty() && !(o.Window.Size().Len() < math.Inf(1)):
		return errors.New("the window must be finite")
	}
	return nil
}

func (o Options) warn(format string, args ...any) {
	if o.Warn != nil {
		o.Warn(fmt.Sprintf(format, args...))
	}
}

// isComparison reports whether the options ask for one of the paper's simpler methods.
func (o Options) isComparison() bool {
	return !o.isContour() || (o.Thin != "" && o.Thin != Split)
}

func (o Options) isContour() bool { return o.Method == "" || o.Method == Contour }

func (o Options) hasGrid() bool { return o.Grid[0] > 0 }

// tiles returns the size of the grid along u and v.
func (o Options) tiles(window geom.Rect) [2]int {
	if o.Grid[1] > 0 {
		return o.Grid
	}
	count, size := float64(o.Grid[0]), window.Size()
	if count == 0 {
		count = comparisonTiles
	}
	along := func(side float64) int { return max(1, int(math.Round(count*side/max(size.X, size.Y)))) }
	return [2]int{along(size.X), along(size.Y)}
}

// spacing says where the vertices of a model's section go.
func (o Options) spacing(window geom.Rect) arc.Spacing {
	size := window.Size()
	switch {
	case o.Tol > 0:
		return arc.Spacing{Tol: o.Tol, Turn: coarseTurn}
	case o.hasGrid():
		tiles := o.tiles(window)
		return arc.Spacing{Corner: window.Min, Step: geom.V2(size.X/float64(tiles[0]), size.Y/float64(tiles[1]))}
	}
	return arc.Spacing{Tol: defaultTol * size.Len(), Turn: fineTurn}
}
