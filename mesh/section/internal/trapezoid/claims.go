package trapezoid

import (
	"context"
	"math"

	"kontur/csg"
	"kontur/mesh/section/internal/arc"
)

// Holder tells which regions hold a trapezoid.
type Holder struct {
	// First is a position in the list of regions, or Nobody.
	First int32
	// Contested is set when a second region holds it too.
	Contested bool
}

// Nobody is the holder of what is in no region.
const Nobody = math.MaxInt32

// Claims are regions, written as formulas over the curves that a view shows.
type Claims struct {
	// Doubts lists the surfaces that could not be followed to the end. In a tentative
	// view there is one at most, and then the claims mean nothing.
	Doubts []Doubt

	curves    []arc.Curve
	formula   formula
	eps       float64
	remainder int32
	// holder is that of the whole view, by the regions that have no boundary in it.
	holder Holder
}

// NewClaims finds the curves of some regions. The last region is the remainder: it
// gets only what no other holds, and contests nothing.
func NewClaims(ctx context.Context, regions []*csg.Region, view *arc.View) (*Claims, error) {
	claims := &Claims{eps: view.Eps, remainder: int32(len(regions) - 1), holder: Holder{First: Nobody}}
	c := compiler{view: view, surfaces: map[*csg.Surface]compiled{}}
	for i, region := range regions {
		head := len(c.formula)
		c.formula = append(c.formula, node{claim, int32(i)})
		if result := c.region(ctx, region); result != undecided {
			c.formula = c.formula[:head]
			claims.holder = claims.credit(claims.holder, int32(i), result)
		}
	}
	claims.Doubts, claims.curves, claims.formula = c.doubts, c.curves, c.formula
	return claims, ctx.Err()
}

func (c *Claims) credit(h Holder, region int32, result truth) Holder {
	if result != always {
		return h
	}
	return Holder{min(h.First, region), h.Contested || max(h.First, region) < c.remainder}
}

// matters reports whether a region can still change the holder.
func (c *Claims) matters(h Holder, region int32) bool {
	return region < h.First || (!h.Contested && region != c.remainder)
}
