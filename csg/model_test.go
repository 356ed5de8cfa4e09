package csg

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"kontur/csg/geom"
)

func (d dice) lattice(t *testing.T, depth int) *Universe {
	a, b := geom.V(d.between(0.5, 1), 0, 0), geom.V(d.between(0.2, 0.3), d.between(0.6, 0.8), 0)
	steps := [3]geom.Vec{a, b, geom.V(0, 0, float64(d.IntN(2)))}
	l, err := NewRectLattice(d.point(1), steps)
	if d.IntN(2) == 0 {
		l, err = NewHexLattice(d.point(1), steps, [3]geom.Vec{a, b, b.Sub(a)})
	}
	if err != nil {
		t.Fatal(err)
	}
	choices := []*Cell{nil, {Region: l.Element(), Material: 9}, {Region: l.Element(), Fill: d.fill(t, depth)}}
	l.Min, l.Max, l.Outer = Index{-2, -1, 0}, Index{1, 1, 0}, choices[d.IntN(3)]
	for range 12 {
		l.Elements = append(l.Elements, choices[d.IntN(3)])
	}
	return &Universe{Lattice: l}
}

func (d dice) fill(t *testing.T, depth int) *Fill {
	return &Fill{d.universe(t, depth-1), geom.Placement(geom.V(1, 1, 1), d.point(90), d.point(0.5))}
}

func (d dice) universe(t *testing.T, depth int) *Universe {
	if depth > 0 && d.IntN(2) == 0 {
		return d.lattice(t, depth)
	}
	u := &Universe{}
	for id := range 1 + d.IntN(12) {
		cell := &Cell{ID: id, Region: d.region(2), Material: id}
		if depth > 0 && d.IntN(4) == 0 {
			cell.Fill = d.fill(t, depth)
		}
		u.Cells = append(u.Cells, cell)
	}
	return u
}

// slowLocate tries every cell, and every lattice element nearby.
func slowLocate(u *Universe, p geom.Vec) *Cell {
	var cell *Cell
	if l := u.Lattice; l != nil {
		lo, hi := l.IndexOf(p), l.IndexOf(p)
		for n := range 27 {
			i := Index{lo[0] + n%3 - 1, hi[1] + n/3%3 - 1, lo[2] + n/9 - 1}
			if l.Element().Contains(p.Sub(l.Shift(i))) && (i[2] == 0 || l.Steps()[2] != geom.Vec{}) {
				cell, p = l.At(i), p.Sub(l.Shift(i))
				break
			}
		}
	} else if i := slices.IndexFunc(u.Cells, func(c *Cell) bool { return c.Region.Contains(p) }); i >= 0 {
		cell = u.Cells[i]
	}
	if cell != nil && cell.Fill != nil {
		return slowLocate(cell.Fill.Universe, cell.Fill.ToLocal.Apply(p))
	}
	return cell
}

func TestLocateAndTraceAgreeWithTryingEveryCell(t *testing.T) {
	d := newDice(8)
	for range 150 {
		model, ray := &Model{Root: d.universe(t, 2)}, d.ray()
		reached := -3.0
		for s := range model.Trace(ray, geom.Interval{Lo: -3, Hi: 3}) {
			if s.Lo != reached || s.Len() <= 0 {
				t.Fatalf("segment %v does not follow %v", s.Interval, reached)
			}
			reached = s.Hi
			p := ray.At(d.between(s.Lo, s.Hi))
			path := model.Path(p)
			if want := slowLocate(model.Root, p); s.Cell != want || model.Locate(p) != want || path[len(path)-1].Cell != want {
				t.Fatalf("at %v: Trace %p, Locate %p, want %p", p, s.Cell, model.Locate(p), want)
			}
		}
		if reached != 3 {
			t.Fatalf("the segments end at %v, want 3", reached)
		}
	}
}

func TestIndexRangeHoldsEveryElementOfABox(t *testing.T) {
	d := newDice(9)
	for range 200 {
		l := d.lattice(t, 1).Lattice
		l.Outer = &Cell{}
		box := geom.Cube(d.between(0.01, 2)).Shift(d.point(5))
		lo, hi := l.IndexRange(box)
		for range 30 {
			for axis, i := range l.IndexOf(d.inBox(box)) {
				if i < lo[axis] || i > hi[axis] {
					t.Fatalf("index %d on axis %d is outside %v…%v", i, axis, lo, hi)
				}
			}
		}
	}
}

func TestFlatLatticeIsRefused(t *testing.T) {
	if _, err := NewRectLattice(geom.Vec{}, [3]geom.Vec{geom.V(1, 0, 0), geom.V(2, 0, 0), geom.V(0, 0, 1)}); err == nil {
		t.Error("parallel steps were accepted")
	}
}

func ExampleModel_Trace() {
	inner := &Surface{Shape: NewSphere(geom.Vec{}, 1)}
	outer := &Surface{Shape: NewSphere(geom.Vec{}, 3)}
	model := &Model{Root: &Universe{Cells: []*Cell{
		{Name: "core", Region: Below(inner)},
		{Name: "shell", Region: And(Above(inner), Below(outer))},
	}}}
	for s := range model.Trace(geom.Ray{Dir: geom.Axis(0)}, geom.Interval{Lo: -3, Hi: 3}) {
		fmt.Println(s.Cell.Name, math.Round(s.Len()))
	}
	// Output:
	// shell 2
	// core 2
	// shell 2
}
