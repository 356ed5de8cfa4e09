package scenes

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"kontur/scenes/internal/scenefile"
)

// inFileOrder returns the keys of a table as the file has them.
func (r *fileReader) inFileOrder(table string, values map[string]any) []string {
	keys := slices.Sorted(maps.Keys(values))
	slices.SortStableFunc(keys, func(a, b string) int {
		return cmp.Compare(r.doc.Line(scenefile.Path{table, a}), r.doc.Line(scenefile.Path{table, b}))
	})
	return keys
}

func (r *fileReader) readParameters(values map[string]any) []Parameter {
	var parameters []Parameter
	all := r.table(scenefile.Path{"parameters"}, values)
	for _, name := range r.inFileOrder("parameters", values) {
		if !all.Check(name, checkParameterName(name)) {
			continue
		}
		t, key := all, name
		if keys, ok := values[name].(map[string]any); ok {
			t, key = r.table(scenefile.Path{"parameters", name}, keys), "value"
			t.Require(key)
		}
		p := Parameter{Name: name, Value: t.Number(key, 1)}
		_, isDerived := t.Value(key).(string)
		reach := cmp.Or(math.Abs(p.Value), 1)
		p.Min, p.Max = p.Value-reach, p.Value+reach
		if t != all {
			p.Min = t.Number("min", min(p.Min, t.Number("max", p.Max)-reach))
			p.Max = t.Number("max", max(p.Max, p.Min+reach))
			if t.Done() && p.Min >= p.Max {
				t.Failf("min", "must be below max")
			}
		}
		if isDerived {
			r.values[name] = p.Value // it follows the others, and has no slider
			continue
		}
		if value, given := r.scene.options.Set[name]; given {
			p.Value = value
		}
		p.Min, p.Max = min(p.Min, p.Value), max(p.Max, p.Value)
		r.values[name], parameters = p.Value, append(parameters, p)
	}
	return parameters
}

// setParameters adds a file's own parameters to those that it has imported, or replaces them.
func (s *Scene) setParameters(own []Parameter) {
	for _, p := range own {
		if i := slices.Index(s.parameterNames(), p.Name); i >= 0 {
			s.Parameters[i] = p
		} else {
			s.Parameters = append(s.Parameters, p)
		}
	}
}
