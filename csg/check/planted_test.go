package check_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"kontur/csg"
	"kontur/csg/check"
	"kontur/csg/geom"
)

var rounds = flag.Int("rounds", 12, "how many random models of each kind to check")

func eachSeed(t *testing.T, test func(t *testing.T, random *rand.Rand)) {
	n := *rounds
	if testing.Short() {
		n = 1
	}
	for seed := range uint64(n) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, rand.New(rand.NewPCG(seed, uint64(len(t.Name()))))) })
	}
}

func randomVec(random *rand.Rand, size float64) geom.Vec {
	return geom.V(random.Float64()-0.5, random.Float64()-0.5, random.Float64()-0.5).Scale(2 * size)
}

func randomMove(random *rand.Rand, shift float64) geom.Affine {
	return geom.Rotation(randomVec(random, 1), 360*random.Float64()).Then(geom.Translation(randomVec(random, shift)))
}

func ring(x, z float64, axis int, major, minor float64) csg.Region {
	return below(csg.NewTorus(geom.V(x, 0, z), geom.Axis(axis), major, minor, minor))
}

func rod(x float64, axis geom.Vec, radius float64) csg.Region {
	return below(csg.NewCylinder(geom.V(x, 0, 0), axis, radius))
}

func spheroid(x float64) csg.Region {
	return below(&csg.Quadric{Origin: geom.V(x, 0, 0), A: geom.Diagonal(geom.V(1, 4, 0.3)), C: -1})
}

func funnel(z float64) csg.Region { return below(csg.NewCone(geom.V(0, 0, z), geom.Axis(2), 0.3)) }

func under(z float64) csg.Region { return below(csg.NewPlane(geom.Axis(2), z)) }

// contacts are pairs of bodies, within 4 of the origin, that reach about d into each other.
var contacts = map[string]func(d float64) (a, b csg.Region){
	"two balls":        func(d float64) (a, b csg.Region) { return ball(-1, 0, 0, 1), ball(0.3-d, 0, 0, 0.3) },
	"ball on a plane":  func(d float64) (a, b csg.Region) { return ball(1, 0, 0, 1), leftOf(d) },
	"ball in a ball":   func(d float64) (a, b csg.Region) { return ball(1+d, 0, 0, 1), not(ball(0, 0, 0, 2)) },
	"ball in a pipe":   func(d float64) (a, b csg.Region) { return ball(0, 0, 0, 1+d), not(rod(0, geom.Axis(2), 1)) },
	"rod on a plane":   func(d float64) (a, b csg.Region) { return rod(1, geom.Axis(2), 1), leftOf(d) },
	"crossed rods":     func(d float64) (a, b csg.Region) { return rod(-1, geom.Axis(2), 1), rod(0.5-d, geom.V(0, 1, 2), 0.5) },
	"parallel rods":    func(d float64) (a, b csg.Region) { return rod(-1, geom.Axis(2), 1), rod(0.5-d, geom.Axis(2), 0.5) },
	"two spheroids":    func(d float64) (a, b csg.Region) { return spheroid(-1), spheroid(1 - d) },
	"ball on a ring":   func(d float64) (a, b csg.Region) { return ring(0, 0, 2, 2, 0.5), ball(1+d, 0, 0, 0.5) },
	"ring on a plane":  func(d float64) (a, b csg.Region) { return ring(0, 0, 2, 2, 0.5), under(d - 0.5) },
	"ring on a rod":    func(d float64) (a, b csg.Region) { return ring(0, 0, 2, 2, 0.5), rod(0, geom.Axis(2), 1.5+d) },
	"stacked rings":    func(d float64) (a, b csg.Region) { return ring(0, 0, 2, 2, 0.5), ring(0, 0.8-d, 2, 2, 0.3) },
	"links of a chain": func(d float64) (a, b csg.Region) { return ring(-1, 0, 2, 1.5, 0.4), ring(1.2+d, 0, 1, 1.5, 0.4) },
	"tip of a cone":    func(d float64) (a, b csg.Region) { return csg.And(funnel(0), not(under(0))), under(d) },
	"ball in a funnel": func(d float64) (a, b csg.Region) { return ball(0, 0, 2, 2*math.Sqrt(0.3/1.3)+d), not(funnel(0)) },
	"corner of a cube": func(d float64) (a, b csg.Region) {
		return cube(1), not(below(csg.NewPlane(geom.V(1, 1, 1).Unit(), math.Sqrt(3)-d)))
	},
	"cube in a ball": func(d float64) (a, b csg.Region) { return cube(1), not(ball(0, 0, 0, math.Sqrt(3)-d)) },
	"rim of a can": func(d float64) (a, b csg.Region) {
		return csg.And(rod(0, geom.Axis(2), 1), under(1), not(under(0))), not(ball(0, 0, 0, math.Sqrt2-d))
	},
}

// skins are bodies that grow by about d.
var skins = map[string]func(d float64) csg.Region{
	"plane":    leftOf,
	"wedge":    func(d float64) csg.Region { return csg.And(leftOf(0), below(csg.NewPlane(geom.V(1, d, 0), 0))) },
	"sphere":   func(d float64) csg.Region { return ball(0, 0, 0, 2+d) },
	"cylinder": func(d float64) csg.Region { return rod(0, geom.Axis(2), 1+d) },
	"cone":     func(d float64) csg.Region { return csg.And(funnel(-d), not(under(-d))) },
	"torus":    func(d float64) csg.Region { return ring(0, 0, 2, 2, 0.7+d) },
	"cube":     func(d float64) csg.Region { return cube(1 + d) },
}

// hidden puts the regions somewhere in a model a hundred times their size: in
// the root, in a turned universe, or in one element of a turned lattice.
func hidden(t *testing.T, random *rand.Rand, regions ...csg.Region) *csg.Model {
	size := math.Pow10(6 * (random.IntN(3) - 1))
	place := func(region csg.Region, move geom.Affine) csg.Region {
		return region.Moved(move.Then(geom.Scaling(geom.V(size, size, size))))
	}
	depth, turn, own := random.IntN(4), randomMove(random, 1), ball(0, 0, 0, 4.5)
	if random.IntN(4) == 0 {
		turn = geom.Translation(turn.Shift)
	}
	if depth == 0 {
		turn = turn.Then(geom.Translation(randomVec(random, 100)))
	}
	// One move for all keeps the surfaces that the regions share.
	all := csg.Region{Op: csg.Union}
	for _, region := range regions {
		all.Terms = append(all.Terms, csg.Region{Terms: []csg.Region{region, own}})
	}
	placed := place(csg.Region{Op: csg.Union, Terms: append(all.Terms, not(own))}, turn).Terms
	u, world := universe(1, placed...), place(cube(250), geom.Identity())
	if depth >= 2 {
		lattice := grid(t, 2, 17, 12*size, depth == 3, universe(3, csg.Region{}))
		lattice.Lattice.Outer = lattice.Lattice.Elements[0]
		lattice.Lattice.Elements[random.IntN(17*17)] = element(lattice.Lattice, u)
		u = lattice
	}
	if depth > 0 {
		u = showing(0, world, u, randomMove(random, 50*size))
	}
	return &csg.Model{Root: u}
}

// tiny returns a depth between 10⁻⁵ and 10⁻².
func tiny(random *rand.Rand) float64 { return math.Pow(10, -2-3*random.Float64()) }

func wantKinds(t *testing.T, model *csg.Model, d float64, want ...check.Kind) {
	t.Helper()
	found := faults(t, model, check.Options{})
	if len(found) != len(want) || len(want) > 0 && found[0].Kind != want[0] {
		t.Errorf("at the depth %g: got %v, want %v", d, found, want)
	}
}

func TestPlantedContacts(t *testing.T) {
	for name, bodies := range contacts {
		t.Run(name, func(t *testing.T) {
			eachSeed(t, func(t *testing.T, random *rand.Rand) {
				d := tiny(random)
				a, b := bodies(d)
				wantKinds(t, hidden(t, random, a, b, not(a, b)), d, check.Overlap)
				for _, d := range []float64{0, -d} {
					a, b := bodies(d)
					wantKinds(t, hidden(t, random, a, b, not(a, b)), d)
				}
				// The same speck, left out of two cells that would have had it.
				if found := faults(t, hidden(t, random, not(a), csg.And(a, not(b))), check.Options{}); len(found) == 0 || found[0].Kind != check.Gap {
					t.Errorf("at the depth %g: got %v, want a gap", d, found)
				}
			})
		})
	}
}

func TestPlantedSkins(t *testing.T) {
	for name, body := range skins {
		t.Run(name, func(t *testing.T) {
			eachSeed(t, func(t *testing.T, random *rand.Rand) {
				d := tiny(random)
				inner, outer := body(0), body(d)
				if name == "wedge" {
					inner, outer = outer, inner
				}
				wantKinds(t, hidden(t, random, outer, not(inner)), d, check.Overlap)
				wantKinds(t, hidden(t, random, inner, not(outer)), d, check.Gap)
				wantKinds(t, hidden(t, random, body(0), not(body(0))), 0)
				wantKinds(t, hidden(t, random, body(0), not(body(1e-13))), 1e-13)
			})
		})
	}
}

func TestPlantedCavity(t *testing.T) {
	eachSeed(t, func(t *testing.T, random *rand.Rand) {
		d, at := tiny(random), randomVec(random, 2)
		cavity := ball(at.X, at.Y, at.Z, d)
		var regions []csg.Region
		for _, region := range partition(random, 4, false) {
			regions = append(regions, csg.And(region, not(cavity)))
		}
		wantKinds(t, hidden(t, random, regions...), d, check.Gap)
	})
}

func randomShape(random *rand.Rand) csg.Shape {
	at, axis, size := randomVec(random, 2), randomVec(random, 1), 0.5+2*random.Float64()
	switch random.IntN(7) {
	case 0:
		return csg.NewSphere(at, size)
	case 1:
		return csg.NewCylinder(at, axis, size/2)
	case 2:
		return csg.NewCone(at, axis, size/3)
	case 3:
		return csg.NewTorus(at, axis, size, 0.3+random.Float64(), 0.3+random.Float64())
	case 4:
		return (&csg.Quadric{A: geom.Diagonal(randomVec(random, 1)), B: axis, C: size - 1.5}).Moved(randomMove(random, 2))
	}
	return csg.NewPlane(axis, axis.Dot(at))
}

// partition splits space again and again. With twins, the two sides of a split are on equal surfaces of their own.
func partition(random *rand.Rand, depth int, twins bool) []csg.Region {
	if depth == 0 {
		return []csg.Region{{}}
	}
	shape := randomShape(random)
	sides := []csg.Region{below(shape), not(below(shape))}
	if !twins {
		sides[1] = not(sides[0])
	}
	var regions []csg.Region
	for _, side := range sides {
		for _, region := range partition(random, depth-1, twins) {
			regions = append(regions, csg.And(side, region))
		}
	}
	return regions
}

// An implicit shape is known only by its values and ranges.
func TestImplicitShapes(t *testing.T) {
	blob := func(x float64) csg.Region { return below(csg.NewImplicit(csg.NewSphere(geom.V(x, 0.3, 0.2), 1))) }
	for x, want := range map[float64][]string{1.999: {"overlap of cells 1 and 2"}, 2.001: nil} {
		wantFaults(t, &csg.Model{Root: universe(0, csg.And(cube(9), blob(0)), csg.And(cube(9), blob(x))), World: csg.Nothing()}, check.Options{}, want...)
	}
	report, err := check.Model(t.Context(), &csg.Model{Root: universe(0, csg.And(cube(9), blob(0)), not(blob(0))), World: csg.Nothing()}, check.Options{})
	if err != nil || len(report.Faults) > 0 || len(report.Doubts) != 1 {
		t.Errorf("two equal shapes: got %v, %v; want a doubt", report, err)
	}
}

func TestDeepNestOfShells(t *testing.T) {
	regions, inner := []csg.Region{}, csg.Nothing()
	for radius := 1.0; radius < 2; radius += 0.01 {
		outer := ball(0, 0, 0, radius)
		regions, inner = append(regions, csg.And(outer, not(inner))), outer
	}
	wantKinds(t, &csg.Model{Root: universe(0, append(regions, not(ball(0, 0, 0, 3)))...)}, 1, check.Gap)
}

func TestPartitionHasNoFaults(t *testing.T) {
	eachSeed(t, func(t *testing.T, random *rand.Rand) {
		wantKinds(t, hidden(t, random, partition(random, 3, true)...), 0)
	})
}

// The slow and obvious version is a great many points.
func TestNothingThatPointsFindIsMissed(t *testing.T) {
	eachSeed(t, func(t *testing.T, random *rand.Rand) {
		var regions []csg.Region
		for range 8 {
			side := func() csg.Region { return below(randomShape(random)) }
			regions = append(regions, csg.And(cube(3), csg.Or(csg.And(side(), side()), csg.And(side(), not(side()), side())), not(side())))
		}
		model := &csg.Model{Root: universe(0, regions...), World: cube(3)}
		reported := map[string]bool{}
		for _, f := range faults(t, model, check.Options{}) {
			reported[f.String()], reported[string(f.Kind)] = true, true
		}
		for range 20_000 {
			p, holders := randomVec(random, 3), []*csg.Cell(nil)
			for _, cell := range model.Root.Cells {
				if !cell.Region.Contains(p) {
					continue
				}
				for _, other := range holders {
					if !reported[fmt.Sprintf("overlap of cells %d and %d", other.ID, cell.ID)] {
						t.Fatalf("cells %d and %d overlap at %v", other.ID, cell.ID, p)
					}
				}
				holders = append(holders, cell)
			}
			if holders == nil && !reported["gap"] {
				t.Fatalf("there is a gap at %v", p)
			}
		}
	})
}
