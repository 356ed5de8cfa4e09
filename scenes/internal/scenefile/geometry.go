package scenefile

import (
	"cmp"
	"errors"

	"kontur/csg/geom"
)

// Vec returns [x, y, z].
func (t *Table) Vec(key string, fallback geom.Vec) geom.Vec {
	return read(t, key, fallback, func(value any) (geom.Vec, error) {
		c, err := t.numbers(value)
		if err != nil || len(c) != 3 {
			return geom.Vec{}, cmp.Or(err, errors.New("want [x, y, z]"))
		}
		return geom.V(c[0], c[1], c[2]), nil
	})
}

// Direction is Vec for a vector that must not be zero. It has length 1.
func (t *Table) Direction(key string, fallback geom.Vec) geom.Vec {
	v := t.Vec(key, fallback).Unit()
	if v == (geom.Vec{}) || !v.IsFinite() {
		t.Failf(key, "want a direction, not a zero vector")
		return fallback
	}
	return v
}

// Box returns [x0, y0, z0, x1, y1, z1], or nil.
func (t *Table) Box(key string) *geom.Box {
	return read(t, key, nil, func(value any) (*geom.Box, error) {
		c, err := t.numbers(value)
		if err != nil || len(c) != 6 || c[0] >= c[3] || c[1] >= c[4] || c[2] >= c[5] {
			return nil, cmp.Or(err, errors.New("want [x0, y0, z0, x1, y1, z1] with x0 < x1, y0 < y1 and z0 < z1"))
		}
		return &geom.Box{Min: geom.V(c[0], c[1], c[2]), Max: geom.V(c[3], c[4], c[5])}, nil
	})
}

// Rect returns [u0, v0, u1, v1], or nil.
func (t *Table) Rect(key string) *geom.Rect {
	return read(t, key, nil, func(value any) (*geom.Rect, error) {
		c, err := t.numbers(value)
		if err != nil || len(c) != 4 || c[0] >= c[2] || c[1] >= c[3] {
			return nil, cmp.Or(err, errors.New("want [u0, v0, u1, v1] with u0 < u1 and v0 < v1"))
		}
		return &geom.Rect{Min: geom.V2(c[0], c[1]), Max: geom.V2(c[2], c[3])}, nil
	})
}

// Placement returns the map that the keys scale, rotate and translate give.
// One number for scale serves all three axes.
func (t *Table) Placement() geom.Affine {
	scale := geom.V(1, 1, 1)
	if _, isList := t.Value("scale").([]any); isList {
		scale = t.Vec("scale", scale)
	} else {
		scale = scale.Scale(t.Number("scale", 1))
	}
	if scale.X*scale.Y*scale.Z == 0 {
		t.Failf("scale", "must not be zero")
		scale = geom.V(1, 1, 1)
	}
	return geom.Placement(scale, t.Vec("rotate", geom.Vec{}), t.Vec("translate", geom.Vec{}))
}
