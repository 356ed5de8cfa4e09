//go:build !purego

package formula

import (
	"math"

	"golang.org/x/sys/cpu"
)

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// kernel does a job with the vector unit. If it has a limit, it reports whether
// any operand was larger than that; those results are wrong.
type kernel struct {
	run   func(room *float64, j job) (beyondLimit bool)
	limit float64
}

var kernels = [opCount]kernel{
	opNeg:    {run: negAVX2},
	opAbs:    {run: absAVX2},
	opSquare: {run: squareAVX2},
	opSqrt:   {run: sqrtAVX2},
	opFloor:  {run: floorAVX2},
	opAdd:    {run: addAVX2},
	opSub:    {run: subAVX2},
	opMul:    {run: mulAVX2},
	opDiv:    {run: divAVX2},
	opMin:    {run: minAVX2},
	opMax:    {run: maxAVX2},
	opEither: {run: eitherAVX2},
	opLess:   {run: lessAVX2},
	opAtMost: {run: atMostAVX2},
	opSelect: {run: selectAVX2},
	opSin:    {run: sinAVX2, limit: waveLimit},
	opCos:    {run: cosAVX2, limit: waveLimit},
	opExp:    {run: expAVX2, limit: expLimit},
}

const (
	// waveLimit keeps the count of half turns exact.
	waveLimit = 1 << 28
	// expLimit keeps the power of two within the range of normal numbers.
	expLimit = 700
)

func hasKernel(o op) bool { return hasAVX2 && kernels[o].run != nil }

func (j *job) run(o op, room []float64) {
	if !hasKernel(o) {
		j.runPlain(o, room)
	} else if j.rows > 0 && kernels[o].run(&room[0], *j) {
		j.eachRow(room, func(result, a, _, _ *[lanes]float64) {
			for i, x := range a {
				if math.Abs(x) > kernels[o].limit {
					result[i] = o.apply(x, 0, 0)
				}
			}
		})
	}
}

func below(room []float64, values layout, level float64, bits *BlockBits) {
	if hasAVX2 {
		belowAVX2(&room[values.start], values.rowStride, values.layerStride, level, bits)
	} else {
		belowPlain(room, values, level, bits)
	}
}

// vector is a constant in all four lanes of a register.
type vector [4]float64

func splat(x float64) vector { return vector{x, x, x, x} }

// vectorConstants is what the kernels read from memory.
type vectorConstants struct {
	one, minusOne, half, signBit vector
	// rounder, when added, leaves the nearest whole number in the lowest bits.
	rounder vector

	waveLimit, overPi, piHigh, piLow vector
	// sine holds the Taylor coefficients of x³, x⁵, …, which are enough up to π/2.
	sine [10]vector

	expLimit, overLn2, ln2High, ln2Low vector
	// exp holds those of 1, x, x², …, which are enough up to ln(2)/2.
	exp [14]vector
}

var _ = &vectors // only the assembly reads it

var vectors = func() vectorConstants {
	const piHigh, ln2High = 0x1.921fb54442d18p1, 0x1.62e42fefa39efp-1 // the nearest float64s
	v := vectorConstants{
		one: splat(1), minusOne: splat(-1), half: splat(0.5), signBit: splat(math.Copysign(0, -1)), rounder: splat(0x1.8p52),
		waveLimit: splat(waveLimit), overPi: splat(1 / math.Pi), piHigh: splat(piHigh), piLow: splat(math.Pi - piHigh),
		expLimit: splat(expLimit), overLn2: splat(1 / math.Ln2), ln2High: splat(ln2High), ln2Low: splat(math.Ln2 - ln2High),
	}
	for i := range v.sine {
		v.sine[i] = splat(float64(i%2*2-1) / math.Gamma(float64(2*i+4)))
	}
	for i := range v.exp {
		v.exp[i] = splat(1 / math.Gamma(float64(i+1)))
	}
	return v
}()

//go:noescape
func belowAVX2(values *float64, rowStride, layerStride int, level float64, bits *BlockBits)

func negAVX2(room *float64, j job) (beyondLimit bool)
func absAVX2(room *float64, j job) (beyondLimit bool)
func squareAVX2(room *float64, j job) (beyondLimit bool)
func sqrtAVX2(room *float64, j job) (beyondLimit bool)
func floorAVX2(room *float64, j job) (beyondLimit bool)
func addAVX2(room *float64, j job) (beyondLimit bool)
func subAVX2(room *float64, j job) (beyondLimit bool)
func mulAVX2(room *float64, j job) (beyondLimit bool)
func divAVX2(room *float64, j job) (beyondLimit bool)
func minAVX2(room *float64, j job) (beyondLimit bool)
func maxAVX2(room *float64, j job) (beyondLimit bool)
func eitherAVX2(room *float64, j job) (beyondLimit bool)
func lessAVX2(room *float64, j job) (beyondLimit bool)
func atMostAVX2(room *float64, j job) (beyondLimit bool)
func selectAVX2(room *float64, j job) (beyondLimit bool)
func sinAVX2(room *float64, j job) (beyondLimit bool)
func cosAVX2(room *float64, j job) (beyondLimit bool)
func expAVX2(room *float64, j job) (beyondLimit bool)
