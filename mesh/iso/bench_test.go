package iso

import (
	"math"
	"runtime/debug"
	"testing"

	"kontur/csg/field"
	"kontur/csg/geom"
)

// benchmark starts each run with its memory returned to the system, as in a new process.
func benchmark(b *testing.B, newField func() field.Field, level float64, options Options) {
	for b.Loop() {
		b.StopTimer()
		debug.FreeOSMemory()
		b.StartTimer()
		m, err := Extract(b.Context(), newField(), level, options)
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(len(m.Triangles))/1e6, "Mtriangles")
	}
}

func BenchmarkScan(b *testing.B) {
	const n = 512
	var sin, cos [n]float64
	for i := range n {
		sin[i], cos[i] = math.Sincos(20*float64(i)/(n-1) - 10)
	}
	for name, value := range map[string]func(p geom.Vec) float64{
		"gyroid": func(p geom.Vec) float64 {
			i, j, k := int(p.X), int(p.Y), int(p.Z)
			return sin[i]*cos[j] + sin[j]*cos[k] + sin[k]*cos[i]
		},
		"ball": func(p geom.Vec) float64 { return 0.4*n - p.Sub(geom.V(n, n, n).Scale(0.5)).Len() },
	} {
		b.Run(name, func(b *testing.B) {
			grid := newGrid[float32](b, [3]int{n, n, n}, geom.Identity(), value)
			samples, _, _ := grid.Samples()
			b.Run("first", func(b *testing.B) {
				benchmark(b, func() field.Field {
					unindexed, _ := field.NewGrid(grid.Dims(), samples.([]float32), grid.ToWorld())
					return unindexed
				}, 0.1, above)
			})
			grid.Blocks()
			b.Run("again", func(b *testing.B) { benchmark(b, func() field.Field { return grid }, 0.1, above) })
		})
	}
}

func BenchmarkFormula(b *testing.B) {
	for name, c := range map[string]struct {
		text string
		half float64
	}{"gyroid": {gyroid, 10}, "barth": {barth, 2}, "torus": {torus, 3.2}} {
		b.Run(name, func(b *testing.B) {
			benchmark(b, func() field.Field { return parse(b, c.text) }, 0, cube(c.half, 512))
		})
	}
}
