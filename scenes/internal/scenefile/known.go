package scenefile

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"kontur/scenes/internal/text"
)

// failUnknown records that a key is not among the known ones.
func (d *Document) failUnknown(line int, key string, known []string) {
	switch {
	case len(d.faults) >= maxFaults:
	case len(known) == 0:
		d.faults = append(d.faults, text.Errorf(d.File, line, "unknown key %q", key))
	default:
		d.faults = append(d.faults, text.Errorf(d.File, line, "unknown key %q; the nearest known key is %q", key, text.Nearest(key, known)))
	}
}

// firstUnknown follows a path into a struct type, and returns the first step
// that is not there with the keys that are.
func firstUnknown(t reflect.Type, path []string) (key string, known []string) {
	for _, key = range path {
		for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
			t = t.Elem()
		}
		if t.Kind() == reflect.Map {
			t = t.Elem()
			continue
		}
		fields := fieldsByKey(t)
		if known = slices.Sorted(maps.Keys(fields)); fields[key] == nil {
			break
		}
		t = fields[key]
	}
	return key, known
}

func fieldsByKey(t reflect.Type) map[string]reflect.Type {
	fields := map[string]reflect.Type{}
	if t.Kind() == reflect.Struct {
		for _, field := range reflect.VisibleFields(t) {
			if key, _, _ := strings.Cut(field.Tag.Get("toml"), ","); key != "" && key != "-" {
				fields[key] = field.Type
			}
		}
	}
	return fields
}
