package scenefile

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
)

// Table gives typed values of one TOML table. A fault is recorded in the
// document, and the fallback is returned, so that one run finds every fault.
type Table struct {
	doc      *Document
	path     Path
	values   map[string]any
	evaluate Evaluator
	known    map[string]bool
	failed   bool
}

// Evaluator gives the value of a number that is written as a formula in the parameters.
type Evaluator func(formula string) (float64, error)

// Table wraps the decoded values of the table at path.
func (d *Document) Table(path Path, values map[string]any, evaluate Evaluator) *Table {
	return &Table{doc: d, path: path, values: values, evaluate: evaluate, known: map[string]bool{}}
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
	known := slices.Sorted(maps.Keys(t.known))
	for _, key := range slices.Sorted(maps.Keys(t.values)) {
		if !t.known[key] {
			t.failed = true
			t.doc.failUnknown(t.doc.Line(append(slices.Clip(t.path), key)), key, known)
		}
	}
	return !t.failed
}

// Value returns a key's value as TOML decodes it, or nil, and makes the key a known one.
func (t *Table) Value(key string) any {
	t.Know(key)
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

// OneOf returns which of two keys is given, or records a fault and returns "".
func (t *Table) OneOf(first, second string) string {
	switch hasFirst, hasSecond := t.Has(first), t.Has(second); {
	case hasFirst == hasSecond:
		t.Failf(first, "give either %s or %s", first, second)
		return ""
	case hasFirst:
		return first
	}
	return second
}

// Know makes keys known ones, so that a fault elsewhere does not get them called unknown.
func (t *Table) Know(keys ...string) {
	for _, key := range keys {
		t.known[key] = true
	}
}

// Refuse records a fault for each of the keys that is given.
func (t *Table) Refuse(reason string, keys ...string) {
	for _, key := range keys {
		if t.Has(key) {
			t.Failf(key, "%s", reason)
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
