package csg

import (
	"math"
	"testing"

	"kontur/csg/geom"
)

func TestRevolveAgreesWithItsProfile(t *testing.T) {
	for name, c := range map[string]struct {
		profile []geom.Vec2
		holds   func(r, z float64) bool
	}{
		"rod":  {[]geom.Vec2{{X: 1}, {X: 1, Y: 2}}, func(r, z float64) bool { return r < 1 && 0 < z && z < 2 }},
		"cone": {[]geom.Vec2{{Y: 2}, {X: 1}}, func(r, z float64) bool { return r < 1-z/2 && 0 < z }},
		"ring": {
			[]geom.Vec2{{X: 1}, {X: 2, Y: -1}, {X: 3}, {X: 2, Y: 1}, {X: 1}},
			func(r, z float64) bool { return math.Abs(r-2)+math.Abs(z) < 1 },
		},
		"cup": {
			[]geom.Vec2{{X: 2}, {X: 2, Y: 2}, {X: 1.5, Y: 2}, {X: 1.5, Y: 1}},
			func(r, z float64) bool { return r < 2 && 0 < z && z < 2 && (r > 1.5 || z < 1) },
		},
	} {
		solid, err := Revolve(c.profile)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		d := newDice(10)
		for range 5000 {
			if p := d.point(3); solid.Contains(p) != c.holds(math.Hypot(p.X, p.Y), p.Z) {
				t.Fatalf("%s is wrong at %v", name, p)
			}
		}
	}
}

func TestRevolveRefusesBadProfiles(t *testing.T) {
	for name, profile := range map[string][]geom.Vec2{
		"one point":     {{X: 1}},
		"over the axis": {{X: -1}, {X: 1, Y: 1}},
		"flat":          {{X: 1}, {X: 2}},
		"bow tie":       {{X: 1}, {X: 2, Y: 1}, {X: 1, Y: 1}, {X: 2}, {X: 1}},
	} {
		if _, err := Revolve(profile); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}
