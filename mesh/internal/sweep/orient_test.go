package sweep

import (
	"cmp"
	"math/big"
	"math/rand/v2"
	"testing"

	"kontur/csg/geom"
)

func TestOrientAgreesWithRationalArithmetic(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	difference := func(x, y float64) *big.Rat {
		d := new(big.Rat).SetFloat64(x)
		return d.Sub(d, new(big.Rat).SetFloat64(y))
	}
	for range 2000 {
		a, b := geom.V2(random.NormFloat64(), random.NormFloat64()), geom.V2(1e3*random.Float64(), random.Float64())
		c := a.Lerp(b, float64(random.IntN(9))/4) // on the line but for rounding
		left, right := difference(a.X, c.X), difference(a.Y, c.Y)
		want := left.Mul(left, difference(b.Y, c.Y)).Cmp(right.Mul(right, difference(b.X, c.X)))
		if got := cmp.Compare(Orient(a, b, c), 0); got != want {
			t.Fatalf("Orient(%v, %v, %v): got sign %d, want %d", a, b, c, got, want)
		}
	}
}
