package solid_test

import (
	"strings"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh/internal/csgtest"
	"kontur/mesh/solid"
	"kontur/mesh/solid/solidtest"
)

// TestThinPartsOfOneFormulaAreWhole gives each formula as one field, so that nothing but the grid can find them.
func TestThinPartsOfOneFormulaAreWhole(t *testing.T) {
	const shell = 4 * pi * (25 + 1e-4/3) * 0.02
	octant := csgtest.Block(0, 0, 0, 9, 9, 9)
	for _, c := range []struct {
		name              string
		region            csg.Region
		volume, share     float64
		euler, components int
	}{
		{"wall with a kink", csgtest.Implicit("|hypot(x,y,z)-5|<0.01"), shell, 5e-4, 4, 2},
		{"wall of a polynomial", csg.And(csgtest.Implicit("q=x²+y²+z²; q²-(4.99²+5.01²)q+(4.99·5.01)²"), octant), shell / 8, 5e-4, 2, 1},
		{"foil", csg.And(csgtest.Implicit("(hypot(x,y,z)-5)²<1e-8"), octant), pi * 25e-4, 0.01, 2, 1},
		{"crack", csg.And(csgtest.Implicit("(z-1-x/9-y/7)²>1e-6"), csgtest.Block(0, 0, 0, 2, 2, 3)), 12 - 0.008, 1e-9, 4, 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			if testing.Short() && c.name == "foil" {
				t.Skip("it is slow")
			}
			group, err := solid.Build(t.Context(), csgtest.Model(c.region), solid.Options{Grid: [3]int{16}})
			if err != nil {
				t.Fatal(err)
			}
			part := onlyPart(t, group)
			if err := solidtest.Check(part.Mesh); err != nil {
				t.Error(err)
			}
			got, volume := measure(t, part.Mesh)
			checkNear(t, "volume", volume+part.Bulge.Volume, c.volume, c.share)
			if got.Euler() != c.euler || got.Components != c.components {
				t.Errorf("got Euler characteristic %d in %d components, want %d in %d", got.Euler(), got.Components, c.euler, c.components)
			}
		})
	}
}

func TestAGridIsRefinedForASpeck(t *testing.T) {
	region := csgtest.Implicit("min((x-5)⁴+y⁴+z⁴-0.03⁴, (x+5)⁴+(y-9)⁴+(z-8)⁴-0.3⁴)")
	got, volume := measure(t, onlyPart(t, build(t, csgtest.Model(region), solid.Options{Quality: solid.Display})).Mesh)
	if got.Components != 2 || !got.Bounds.Contains(geom.V(5, 0, 0)) {
		t.Errorf("got %d components in %v, want the speck too", got.Components, got.Bounds)
	}
	checkNear(t, "volume", volume, 6.4819873*0.3*0.3*0.3, 0.05)
}

func TestAWireThatMayBeLostIsNamed(t *testing.T) {
	box, warning := geom.Cube(2), ""
	model := csgtest.Model(csgtest.Implicit("(hypot(x,y)-1)²+(z-0.3)²<1e-6 or x⁴+y⁴+z⁴<0.1"))
	_, err := solid.Build(t.Context(), model, solid.Options{Box: &box, Grid: [3]int{16}, Warn: func(e *solid.CellError) { warning = e.Error() }})
	if err != nil || !strings.Contains(warning, "thinner than the grid") {
		t.Errorf("got %v and the warning %q, want one about the wire", err, warning)
	}
}
