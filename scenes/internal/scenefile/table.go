package scenefile

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/scenes/internal/text"
)

// Table gives typed values of one TOML table. A fault is recorded in the
// document, and the fallback is returned, so that one run finds every fault.
type Table struct {
	doc      *Document
	path     Path
	values   map[string]any
	evaluate Evaluator
	asked    []string
	failed   bool
}

// Evaluator gives the value of a number that is written as a formula in the parameters.
type Evaluator func(formula string) (float64, error)

// Table wraps the decoded values of the table at path.
func (d *Document) Table(path Path, values map[string]any, evaluate Evaluator) *Table {
	return &Table{doc: d, path: path, values: values, evaluate: evaluate}
}

// Line returns where the table starts.
func (t *Table) Line() int { return t.doc.Line(t.path) }

// Check records err, unless it is nil, as a fault of key, and reports whether all is well.
func (t *Table) Check(key string, err error) bool {
	if err != nil {
		t.failed = true
		t.doc.Fail(append(slices.Clip(t.path), key), err)
	}
	return err == nil
}

// Failf records a fault of key.
func (t *Table) Failf(key, format string, args ...any) { t.Check(key, fmt.Errorf(format, args...)) }

// Done reports each key that nobody has asked for, and whether the table is free of faults.
func (t *Table) Done() bool {
	for _, key := range slices.Sorted(maps.Keys(t.values)) {
		if !slices.Contains(t.asked, key) {
			t.failed = true
			line := t.doc.Line(append(slices.Clip(t.path), key))
			t.doc.faults = append(t.doc.faults, text.Errorf(t.doc.File, line, "%w", unknownKey(key, t.asked)))
			t.asked = append(t.asked, key)
		}
	}
	return !t.failed
}

// Value returns a key's value as TOML decodes it, or nil, and makes the key a known one.
func (t *Table) Value(key string) any {
	t.asked = append(t.asked, key)
	return t.values[key]
}

// Has reports whether the key is given, and makes it a known one.
func (t *Table) Has(key string) bool { return t.Value(key) != nil }

// Require records a fault for each of the keys that is missing.
func (t *Table) Require(keys ...string) {
	for _, key := range keys {
		if !t.Has(key) {
			t.Check(key, errors.New("this key is missing"))
		}
	}
}

// read converts a key's value, if it has one.
func read[T any](t *Table, key string, fallback T, convert func(any) (T, error)) T {
	if value := t.Value(key); value != nil {
		if converted, err := convert(value); t.Check(key, err) {
			return converted
		}
	}
	return fallback
}

func as[T any](want string) func(any) (T, error) {
	return func(value any) (T, error) {
		converted, ok := value.(T)
		if !ok {
			return converted, errors.New("want " + want)
		}
		return converted, nil
	}
}

// String returns a text.
func (t *Table) String(key, fallback string) string {
	return read(t, key, fallback, as[string]("text in quotes"))
}

// Bool returns true or false.
func (t *Table) Bool(key string, fallback bool) bool {
	return read(t, key, fallback, as[bool]("true or false"))
}

// Int returns a whole number from lo to hi.
func (t *Table) Int(key string, fallback, lo, hi int) int {
	return read(t, key, fallback, func(value any) (int, error) {
		n, ok := value.(int64)
		if !ok || n < int64(lo) || n > int64(hi) {
			return 0, fmt.Errorf("want a whole number from %d to %d", lo, hi)
		}
		return int(n), nil
	})
}

// Number returns a finite number, which may be written as a formula in quotes.
func (t *Table) Number(key string, fallback float64) float64 { return read(t, key, fallback, t.number) }

// Positive is Number for a value that must be above zero.
func (t *Table) Positive(key string, fallback float64) float64 {
	x := t.Number(key, fallback)
	if t.Has(key) && x <= 0 && !t.failed {
		t.Failf(key, "want a number above zero")
	}
	return x
}

func (t *Table) number(value any) (x float64, err error) {
	switch v := value.(type) {
	case int64:
		x = float64(v)
	case float64:
		x = v
	case string:
		x, err = t.evaluate(v)
	default:
		err = errors.New("want a number")
	}
	if err == nil && (math.IsNaN(x) || math.IsInf(x, 0)) {
		err = errors.New("want a finite number")
	}
	return x, err
}

// Numbers returns a list of numbers, or nil. One number is a list of one.
func (t *Table) Numbers(key string) []float64 { return read(t, key, nil, t.numbers) }

func (t *Table) numbers(value any) ([]float64, error) {
	list, ok := value.([]any)
	if !ok {
		list = []any{value}
	}
	return convertAll(list, t.number)
}

// Rows returns a list of lists of numbers, or nil.
func (t *Table) Rows(key string) [][]float64 {
	return read(t, key, nil, func(value any) ([][]float64, error) {
		list, ok := value.([]any)
		if !ok {
			return nil, errors.New("want a list of lists of numbers")
		}
		return convertAll(list, t.numbers)
	})
}

func convertAll[T any](list []any, convert func(any) (T, error)) (converted []T, err error) {
	converted = make([]T, len(list))
	for i, item := range list {
		if converted[i], err = convert(item); err != nil {
			return nil, err
		}
	}
	return converted, nil
}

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
