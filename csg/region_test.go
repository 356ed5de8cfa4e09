package csg

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"kontur/csg/geom"
)

// octants names the three coordinate planes x, y and z.
func octants(name string) (Region, error) {
	axis := strings.Index("xyz", name)
	if axis < 0 || len(name) != 1 {
		return Region{}, errors.New("no such surface")
	}
	return Below(&Surface{Shape: NewPlane(geom.Axis(axis), 0)}), nil
}

func TestParseRegionFollowsTheTruthTable(t *testing.T) {
	for text, want := range map[string]func(x, y, z bool) bool{
		"":                 func(_, _, _ bool) bool { return true },
		"x -y | z":         func(x, y, z bool) bool { return x && !y || z },
		"x | y & +z":       func(x, y, z bool) bool { return x || y && z },
		"(x|y)(-z)":        func(x, y, z bool) bool { return (x || y) && !z },
		"~x y":             func(x, y, _ bool) bool { return !x && y },
		"~(x ∩ y ∪ z)":     func(x, y, z bool) bool { return (!x || !y) && !z },
		"~~-x|~(~(y)-z)":   func(x, y, z bool) bool { return !x || y || z },
		"−x\n\t(y | (z)) ": func(x, y, z bool) bool { return !x && (y || z) },
	} {
		region, err := ParseRegion(text, octants)
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		for corner := range 8 {
			p := geom.Cube(1).Corner(corner)
			if got := region.Contains(p); got != want(p.X > 0, p.Y > 0, p.Z > 0) {
				t.Errorf("%q contains %v: got %v", text, p, got)
			}
		}
	}
}

func TestParseRegionSaysWhereItFails(t *testing.T) {
	for text, column := range map[string]int{"x |": 4, "(x y": 5, "x)": 2, "x -w": 4, "x - y": 4, "()": 2, "x & & y": 5, strings.Repeat("(", 5000): 1001} {
		_, err := ParseRegion(text, octants)
		if want := fmt.Sprintf("column %d ", column); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.20q: got %v, want an error at %s", text, err, want)
		}
	}
}

func FuzzParseRegion(f *testing.F) {
	f.Add("~(x -y | z) & +x")
	f.Fuzz(func(t *testing.T, text string) {
		if region, err := ParseRegion(text, octants); err == nil && region.Contains(geom.V(1, -1, 1)) == region.Complement().Contains(geom.V(1, -1, 1)) {
			t.Errorf("%q agrees with its complement", text)
		}
	})
}

func TestSpansAgreeWithContains(t *testing.T) {
	d := newDice(5)
	for range 1000 {
		region, ray := d.region(3), d.ray()
		spans := region.Spans(nil, ray, geom.Interval{Lo: -4, Hi: 4})
		for i, s := range spans {
			if s.Len() <= 0 || i > 0 && s.Lo <= spans[i-1].Hi {
				t.Fatalf("spans %v are not apart and in order", spans)
			}
		}
		for range 40 {
			at := d.between(-4, 4)
			if got := slices.ContainsFunc(spans, func(s geom.Interval) bool { return s.Contains(at) }); got != region.Contains(ray.At(at)) {
				t.Fatalf("spans %v disagree with Contains at %v", spans, at)
			}
		}
	}
}

func TestWithinChangesNothingInTheBox(t *testing.T) {
	d := newDice(6)
	for range 1000 {
		region, box := d.region(3), geom.Cube(d.between(0.01, 1)).Shift(d.point(1.5))
		pruned := region.Within(box)
		for range 20 {
			if p := d.inBox(box); pruned.Contains(p) != region.Contains(p) {
				t.Fatalf("the pruned region differs at %v", p)
			}
		}
	}
}
