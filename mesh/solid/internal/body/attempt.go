package body

import (
	"context"
	"errors"
	"math/rand/v2"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh/solid/internal/boolean"
	"kontur/mesh/solid/internal/facet"
	"kontur/mesh/solid/internal/soup"
)

// maxAttempts is how many sets of nudges are tried. Each fails about once in a million ties.
const maxAttempts = 6

// surfaceMesh is a closed, manifold soup with its vertices on the true surfaces.
type surfaceMesh struct {
	*soup.Soup
	twin []int32
	// strays lists the surfaces at vertices that found no true point nearby.
	strays []int32
	// turned lists the triangles that face inward.
	turned []int32
}

// attempt meshes the body at its present steps.
func (m *Mesher) attempt(ctx context.Context, b *body) (*surfaceMesh, error) {
	for seed := range uint64(maxAttempts) {
		formula, sheets, err := b.sheets(rand.New(rand.NewPCG(seed, 0)))
		if err != nil {
			return nil, err
		}
		triangles, err := m.carver.Boundary(ctx, formula, sheets, b.box)
		if errors.Is(err, boolean.ErrOpen) {
			b.addFence()
			continue
		} else if err != nil {
			return nil, err
		}
		if s := (&surfaceMesh{Soup: triangles}); m.settle(b, s) {
			return s, nil
		}
	}
	return nil, boolean.ErrOpen
}

// settle takes a boundary from the nudged facets to the true surfaces, and
// reports whether it is closed.
func (m *Mesher) settle(b *body, s *surfaceMesh) (closed bool) {
	s.Weld(b.weld)
	b.snap(s)
	for unfoldings, zips := 0, 0; ; {
		s.Weld(b.weld)
		if s.twin, closed = s.Separate(&m.twins, b.weld); !closed {
			return false
		}
		s.turned = b.findTurned(s)
		if zips == 0 && unfoldings < maxUnfoldings && b.unfold(s) {
			unfoldings++
		} else if zips < maxZips && b.zip(s) {
			zips++
		} else {
			break
		}
	}
	// A speck that only the facets enclosed turns inside out on the true surfaces.
	if len(s.turned) > 0 && s.Volume() <= 0 {
		*s = surfaceMesh{Soup: &soup.Soup{}}
	}
	return true
}

// sheets returns the formula and the nudged facets.
func (b *body) sheets(random *rand.Rand) (boolean.Formula, []facet.Sheet, error) {
	sheetOf := make(map[*csg.Surface]int32, len(b.surfaces))
	for i, s := range b.surfaces {
		sheetOf[s.Surface] = int32(i)
	}
	formula := boolean.Compile(b.region, sheetOf)
	nudge := func() float64 { return (2*random.Float64() - 1) * b.weld / nudgesPerWeld }
	sheets, facets := make([]facet.Sheet, len(b.surfaces)), 0
	for i, inward := range formula.Inward(len(sheets)) {
		// A surface that has the region on one side only moves into it, by more
		// than any nudge. So what merely touches always comes apart.
		const nudges = 4
		s := b.surfaces[i]
		s.stride = s.form.Stride(s.steps())
		sheet, ok := s.form.Sheet(s.steps(), float64(inward)*nudges*b.weld/nudgesPerWeld)
		if facets += len(sheet.Facets); !ok || facets > facet.MaxFacets {
			return nil, nil, errTooFine
		}
		sheet.Shift(geom.V(nudge(), nudge(), nudge()))
		sheets[i], s.hasWalls = sheet, sheet.HasWalls
	}
	return formula, sheets, nil
}

// addFence cuts the region just inside the box. Facets of a hollow bulge out of
// the true region, and can carry it beyond its bounds.
func (b *body) addFence() {
	if b.fence == nil {
		inside := csg.InBox(b.box.Grow(-Margin / 2 * b.box.Diagonal()))
		b.fence = inside.Surfaces()
		b.setRegion(csg.And(b.region, inside))
	}
}
