package section_test

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/csgtest"
	"kontur/mesh/section"
	"kontur/mesh/section/sectiontest"
)

var moreSeeds = flag.Int("seeds", 1, "multiplies the number of random models")

// modelDice draws models of about unit size around the origin.
type modelDice struct {
	*rand.Rand
	// snap puts every length on a coarse grid, so that surfaces coincide, touch,
	// meet in threes and hold the plane. Jitter then moves them off it a little.
	snap   bool
	jitter float64
	kinds  int // how many of shape's kinds are drawn
	cells  int
}

// The kinds of shape, each with those before it.
const (
	quadrics = 7
	tori     = 8
	formulas = 10
)

func (d *modelDice) between(lo, hi float64) float64 {
	x := lo + (hi-lo)*d.Float64()
	if d.snap {
		x = max(math.Round(2*x)/2, math.Ceil(2*lo)/2)
	}
	return x + d.jitter*d.NormFloat64()
}

func (d *modelDice) point() geom.Vec {
	return geom.V(d.between(-1, 1), d.between(-1, 1), d.between(-0.6, 0.6))
}

func (d *modelDice) direction() geom.Vec {
	noise := geom.V(d.NormFloat64(), d.NormFloat64(), d.NormFloat64())
	if !d.snap {
		return noise.Unit()
	}
	along := geom.Axis(d.IntN(3))
	if d.IntN(4) == 0 {
		along = along.Add(geom.Axis(d.IntN(3)))
	}
	return along.AddScaled(d.jitter, noise).Unit()
}

var creasedFormulas = []string{
	"max(abs(x),abs(y),abs(z))-0.5", "abs(x)+abs(y)+abs(z)-1", "x^4+y^4+z^4-1", "sqrt(x^2+y^2+z^2)-1",
	"max(x^2+y^2+z^2-1,0.25-x^2-y^2)", "sin(3x)cos(3y)+sin(3y)cos(3z)+sin(3z)cos(3x)-0.1", "y-sqrt(1-x^2-z^2)",
}

func (d *modelDice) shape() csg.Shape {
	switch d.IntN(d.kinds) {
	case 0, 1:
		n := d.direction()
		return csg.NewPlane(n.Scale(float64(1+d.IntN(3))), n.Dot(d.point()))
	case 2, 3:
		return csg.NewSphere(d.point(), d.between(0.1, 1.5))
	case 4:
		return csg.NewCylinder(d.point(), d.direction(), d.between(0.1, 1.5))
	case 5:
		return csg.NewCone(d.point(), d.direction(), []float64{d.between(0.1, 1.5), math.Exp(3 * d.NormFloat64())}[d.IntN(2)])
	case 6:
		var c [10]float64
		for i := range c {
			c[i] = d.between(-1, 1) * float64(d.IntN(2))
		}
		c[d.IntN(9)] = 1
		return csg.NewQuadric(c)
	case 7:
		radial := d.between(0.1, 1)
		return csg.NewTorus(d.point(), d.direction(), max(d.between(-0.5, 1.5), -radial/2), d.between(0.1, 1), radial)
	}
	return csg.NewImplicit(csgtest.Formula(creasedFormulas[d.IntN(len(creasedFormulas))])).Moved(d.motion())
}

func (d *modelDice) motion() geom.Affine {
	return geom.Rotation(d.direction(), 90*d.between(0, 4)).Then(geom.Translation(d.point()))
}

func (d *modelDice) region(depth int) csg.Region {
	if depth == 0 {
		return csg.Region{Op: []csg.Op{csg.Negative, csg.Negative, csg.Positive}[d.IntN(3)], Surface: &csg.Surface{Shape: d.shape()}}
	}
	terms := make([]csg.Region, 2+d.IntN(2))
	for i := range terms {
		terms[i] = d.region(d.IntN(depth))
	}
	if d.IntN(3) == 0 {
		return csg.Or(terms...)
	}
	return csg.And(terms...)
}

func (d *modelDice) cell(region csg.Region, nesting int) *csg.Cell {
	d.cells++
	cell := &csg.Cell{ID: d.cells, Material: d.IntN(4), Region: region}
	if nesting > 0 && d.IntN(4) == 0 {
		cell.Fill = &csg.Fill{Universe: d.universe(nesting - 1), ToLocal: d.motion()}
		if d.IntN(2) == 0 {
			cell.Fill.Universe = d.lattice(nesting - 1)
		}
	}
	return cell
}

// universe has overlaps and gaps, and cells that meet on copies of a surface.
func (d *modelDice) universe(nesting int) *csg.Universe {
	u := &csg.Universe{}
	for range 1 + d.IntN(3) {
		region := d.region(d.IntN(3))
		u.Cells = append(u.Cells, d.cell(region, nesting))
		if d.IntN(3) == 0 {
			there := d.motion()
			u.Cells = append(u.Cells, d.cell(csg.And(region.Moved(there).Moved(there.Inverse()).Complement(), d.region(0)), nesting))
		}
	}
	return u
}

func (d *modelDice) lattice(nesting int) *csg.Universe {
	steps := [3]geom.Vec{{X: 1}, {Y: 1}, {Z: float64(d.IntN(2))}}
	l, err := csg.NewRectLattice(d.point(), steps)
	if d.IntN(2) == 0 {
		steps[1] = geom.V(0.5, math.Sqrt(0.75), 0)
		l, err = csg.NewHexLattice(d.point(), steps, [3]geom.Vec{steps[0], steps[1], steps[1].Sub(steps[0])})
	}
	if err != nil {
		panic(err)
	}
	filled := d.cell(l.Element(), 0)
	filled.Fill = &csg.Fill{Universe: d.universe(nesting), ToLocal: geom.Identity()}
	kinds := []*csg.Cell{nil, d.cell(l.Element(), 0), filled, filled}
	l.Min, l.Max, l.Outer = csg.Index{-1, -1, 0}, csg.Index{1, 0, 0}, kinds[d.IntN(3)]
	for range 6 {
		l.Elements = append(l.Elements, kinds[d.IntN(4)])
	}
	return &csg.Universe{Lattice: l}
}

func (d *modelDice) scene(nesting int) (*csg.Model, geom.Plane, geom.Rect) {
	model, plane := &csg.Model{Root: d.universe(nesting)}, geom.PlaneThrough(d.point(), d.direction())
	if d.IntN(2) == 0 {
		plane = plane.Flipped()
	}
	return model, plane, geom.Rect{Min: geom.V2(-2, -2), Max: geom.V2(2, 2)}
}

func newRandom(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 4)) }

func eachSeed(t *testing.T, count int, test func(t *testing.T, random *rand.Rand)) {
	t.Helper()
	if count *= *moreSeeds; testing.Short() {
		count = 1 + count/16
	}
	for seed := range count {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, newRandom(seed)) })
	}
}

func TestRandomModelsAreValidAgreeWithLocateAndFillTheWindow(t *testing.T) {
	for _, family := range []struct {
		name         string
		kinds, count int
	}{{"quadrics", quadrics, 120}, {"tori", tori, 30}, {"formulas", formulas, 8}} {
		for _, style := range []string{"general", "snapped", "jittered"} {
			t.Run(family.name+"_"+style, func(t *testing.T) {
				eachSeed(t, family.count, func(t *testing.T, random *rand.Rand) {
					d := modelDice{Rand: random, snap: style != "general", kinds: family.kinds}
					if style == "jittered" {
						d.jitter = math.Pow(10, -3-13*d.Float64())
					}
					model, plane, window := d.scene(1)
					tol := []float64{1e-3, 0.05}[d.IntN(2)]
					s := cutModel(t, model, plane, section.Options{Window: &window, Tol: tol})
					err := sectiontest.FillsWindow(s, tol)
					// A jittered surface can be nearer to the plane than any lift off it.
					if d.jitter == 0 || d.jitter > 1e-4 {
						err = errors.Join(err, sectiontest.AgreesWithLocate(s, model, tol, 60, random))
					}
					if err != nil {
						t.Error(err)
					}
				})
			})
		}
	}
}

func TestRandomAreasAreThoseThatBeamsIntegrate(t *testing.T) {
	eachSeed(t, 12, func(t *testing.T, random *rand.Rand) {
		d := modelDice{Rand: random, kinds: tori}
		model, plane, window := d.scene(1)
		beams := areasByLabel(cutModel(t, model, plane, section.Options{Window: &window, Method: section.Beams, Grid: [2]int{1, 2000}}))
		exact := areasByLabel(cutModel(t, model, plane, section.Options{Window: &window}))
		delete(exact, mesh.Label{Kind: mesh.Overlap})
		for _, areas := range []map[mesh.Label]float64{beams, exact} {
			for label := range areas {
				if math.Abs(beams[label]-exact[label]) > 2e-3 {
					t.Errorf("%+v: got %g, and beams give %g", label, exact[label], beams[label])
				}
			}
		}
	})
}

// The measures must not depend on the direction in which the plane is swept, on
// the model's size and place, or on the chords.
func TestRandomMeasuresDoNotDependOnFrameOrTolerance(t *testing.T) {
	eachSeed(t, 60, func(t *testing.T, random *rand.Rand) {
		d := modelDice{Rand: random, snap: random.IntN(2) == 0, kinds: tori}
		model, plane, _ := d.scene(1)
		ball := csg.Below(&csg.Surface{Shape: csg.NewSphere(geom.Vec{}, 1.9)})
		placed := func(m geom.Affine) *csg.Model {
			fill := &csg.Fill{Universe: model.Root, ToLocal: m.Inverse()}
			return &csg.Model{Root: &csg.Universe{Cells: []*csg.Cell{{Region: ball.Moved(m), Fill: fill}}}, World: csg.Nothing()}
		}
		want := cutModel(t, placed(geom.Identity()), plane, section.Options{}).Totals()

		scale := math.Pow(10, float64(d.IntN(13)-6))
		degrees := []float64{360 * d.Float64(), math.Atan(1/math.E) * 180 / math.Pi}[d.IntN(2)] // the second is the sweep's own
		m := geom.Rotation(plane.U.Cross(plane.V), degrees).Then(geom.Translation(plane.U.Scale(1000 * float64(d.IntN(2)))))
		plane.Origin = plane.Origin.Scale(scale)
		got := cutModel(t, placed(m.Then(geom.Scaling(geom.V(scale, scale, scale)))), plane, section.Options{Tol: scale / 50}).Totals()

		const negligible = 1e-6
		differences := map[mesh.Label]geom.Vec2{}
		for _, total := range want {
			differences[total.Label] = geom.V2(total.Area, total.Perimeter)
		}
		for _, total := range got {
			differences[total.Label] = differences[total.Label].Sub(geom.V2(total.Area/scale/scale, total.Perimeter/scale))
		}
		for label, difference := range differences {
			// Where curves touch, the cusp between them ends at about √eps.
			if math.Abs(difference.X) > negligible || math.Abs(difference.Y) > 5*math.Sqrt(negligible) {
				t.Errorf("%+v: area and perimeter change by %v", label, difference)
			}
		}
	})
}

func TestRandomModelsOnGridsAreValid(t *testing.T) {
	eachSeed(t, 100, func(t *testing.T, random *rand.Rand) {
		d := modelDice{Rand: random, snap: random.IntN(2) == 0, kinds: tori}
		model, plane, window := d.scene(1)
		s := cutModel(t, model, plane, section.Options{
			Window: &window, Grid: [2]int{1 + d.IntN(16), 1 + d.IntN(16)},
			Method: []section.Method{section.Contour, section.Contour, section.Rows, section.Columns}[d.IntN(4)],
			Thin:   []section.Thin{section.Split, section.Split, section.Merge, section.Line}[d.IntN(4)],
		})
		if err := sectiontest.FillsWindow(s, 1e-12); err != nil {
			t.Error(err)
		}
	})
}

// cutModel returns a section whose polygons are valid.
func cutModel(t *testing.T, model *csg.Model, plane geom.Plane, options section.Options) *section.Section {
	t.Helper()
	s, err := section.Cut(t.Context(), model, plane, options)
	if err != nil {
		t.Fatal(err)
	}
	if err := sectiontest.Valid(s); err != nil {
		t.Error(err)
	}
	return s
}

func areasByLabel(s *section.Section) map[mesh.Label]float64 {
	areas := map[mesh.Label]float64{}
	for _, total := range s.Totals() {
		areas[total.Label] = total.Area
	}
	return areas
}
