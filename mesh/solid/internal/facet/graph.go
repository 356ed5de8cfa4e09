package facet

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
)

// Graph is the form of the quadrics that no lathe turns: saddles, and parabolic
// and hyperbolic cylinders. In its own frame it is z = ofX(x) + ofY(y), one curve
// slid along another, so that a grid of x and y gives flat facets.
type Graph struct {
	box      geom.Box
	toLocal  geom.Affine
	ofX, ofY func(float64) float64 // ofY is nil for a cylinder
	// mirrored adds the surface at −z. The negative side is then between the two,
	// and otherwise below the one, unless it is inverted.
	mirrored, inverted bool
}

// quadricGraph returns nil for a quadric that is too near another kind to tell.
func quadricGraph(q *csg.Quadric, box geom.Box) *Graph {
	axes, squares, linear := q.Principal()
	order := []int{0, 1, 2}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(math.Abs(squares.At(j)), math.Abs(squares.At(i))) })
	first, second, third := order[0], order[1], order[2]
	a, b := squares.At(first), squares.At(second)
	if math.Abs(squares.At(third)) > flattest*math.Abs(a) {
		return nil
	}

	// Complete the squares. What is left is a·x² + b·y² + slope·(p − center) + constant.
	center, slope, constant := q.Origin, q.B, q.C
	curved := []int{first, second}
	if math.Abs(b) <= flattest*math.Abs(a) {
		curved = curved[:1]
	}
	for _, i := range curved {
		offset := -linear.At(i) / (2 * squares.At(i))
		center, constant = center.AddScaled(offset, axes[i]), constant-squares.At(i)*offset*offset
		slope = slope.AddScaled(-linear.At(i), axes[i])
	}
	frame := func(x, z geom.Vec) geom.Affine {
		return geom.Translation(center.Scale(-1)).Then(geom.Affine{Linear: geom.Mat{x, z.Cross(x), z}})
	}
	// A graph much steeper than this has facets too tall to be exact.
	const steepest = 1e4
	rise := slope.Len()
	switch steepness := math.Abs(a) * box.Diagonal() / rise; {
	case steepness < steepest:
		g := &Graph{box: box, toLocal: frame(axes[first], slope.Unit()), ofX: func(x float64) float64 { return -(a*x*x + constant) / rise }}
		if len(curved) == 2 {
			g.ofY = func(y float64) float64 { return -b * y * y / rise }
		}
		return g
	case steepness < 1/flattest || len(curved) == 1 || a*b > 0 || constant == 0:
		return nil
	case a*constant < 0:
		a, b, first, second = b, a, second, first
	}
	return &Graph{
		box: box, toLocal: frame(axes[first], axes[second]), mirrored: true, inverted: b < 0,
		ofX: func(x float64) float64 { return math.Sqrt(-(a*x*x + constant) / b) },
	}
}

// Stride implements Form.
func (g *Graph) Stride(steps Steps) float64 {
	return g.box.Diagonal() / float64(slices.Max(steps.Grid[:]))
}

// polyline is a function that is linear between evenly spaced values.
type polyline struct {
	span   geom.Interval
	values []float64
}

func newPolyline(f func(float64) float64, span geom.Interval, steps int) polyline {
	// The ends must be clear of the box.
	const overhang = 1e-3
	line := polyline{span.Widen(overhang * span.Len()), []float64{0, 0}}
	if f != nil {
		line.values = make([]float64, steps+1)
		for i := range line.values {
			line.values[i] = f(line.node(i))
		}
	}
	return line
}

func (l polyline) node(i int) float64 {
	return l.span.Lo + l.span.Len()*float64(i)/float64(len(l.values)-1)
}

func (l polyline) at(x float64) float64 {
	i, share := math.Modf((x - l.span.Lo) / l.span.Len() * float64(len(l.values)-1))
	return l.values[int(i)] + share*(l.values[int(i)+1]-l.values[int(i)])
}

// Sheet implements Form.
func (g *Graph) Sheet(steps Steps, _ float64) (Sheet, bool) {
	count, local := slices.Max(steps.Grid[:]), g.toLocal.ApplyBox(g.box)
	xs, ys := newPolyline(g.ofX, local.Span(0), count), newPolyline(g.ofY, local.Span(1), count)
	if len(xs.values)*len(ys.values) > MaxFacets {
		return Sheet{}, false
	}
	var sheet Sheet
	g.addLayer(&sheet, xs, ys, 1)
	if g.mirrored {
		g.addLayer(&sheet, xs, ys, -1)
	}
	sheet.Below = func(p geom.Vec) bool {
		if p = g.toLocal.Apply(p); g.mirrored {
			p.Z = math.Abs(p.Z)
		}
		return (p.Z < xs.at(p.X)+ys.at(p.Y)) != g.inverted
	}
	return sheet, true
}

func (g *Graph) addLayer(sheet *Sheet, xs, ys polyline, sign float64) {
	fromLocal, row := g.toLocal.Inverse(), int32(len(xs.values))
	for j, rise := range ys.values {
		for i, height := range xs.values {
			v := sheet.addVertex(fromLocal.Apply(geom.V(xs.node(i), ys.node(j), sign*(height+rise))))
			if i > 0 && j > 0 {
				sheet.add(g.inverted != (sign < 0), v-row-1, v-row, v, v-1)
			}
		}
	}
}
