package scenes

import (
	"image/color"
	"math"
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255}
}

// Faults are louder than anything in the palette, and differ from each other in lightness.
var (
	overlapColor = rgb(0xff00c8)
	gapColor     = rgb(0x16161d)
	voidColor    = rgb(0xeceff1)
)

// palette stays distinct under red-green colour blindness. The colours are from
// M. Okabe and K. Ito, "Color Universal Design", and P. Tol, "Colour Schemes".
var palette = []color.NRGBA{
	rgb(0x56b4e9), rgb(0xe69f00), rgb(0x009e73), rgb(0xd55e00), rgb(0xf0e442), rgb(0x0072b2),
	rgb(0xcc79a7), rgb(0xbbbbbb), rgb(0x44bb99), rgb(0x999933), rgb(0x882255), rgb(0xeedd88), rgb(0x5d55a8),
}

// PaletteColor returns the n-th colour, from 1. After each round of the palette
// its colours come again, lighter or darker.
func PaletteColor(n int) color.NRGBA {
	i := uint(n - 1)
	base := palette[i%uint(len(palette))]
	switch shade := [...]float64{0, 0.45, -0.3, 0.22, -0.5}[i/uint(len(palette))%5]; {
	case shade > 0:
		return mix(base, rgb(0xffffff), shade)
	default:
		return mix(base, rgb(0), -shade)
	}
}

// rampStops follow viridis (N. Smith and S. van der Walt), whose lightness rises
// evenly, without its darkest quarter, on which shading cannot be seen.
var rampStops = []color.NRGBA{
	rgb(0x3b528b), rgb(0x2c728e), rgb(0x21918c), rgb(0x28ae80), rgb(0x5ec962), rgb(0xaddc30), rgb(0xfde725),
}

// Ramp is the colour map for levels, values and heights; t runs from 0 to 1.
func Ramp(t float64) color.NRGBA {
	if math.IsNaN(t) {
		return voidColor
	}
	t = min(max(t, 0), 1) * float64(len(rampStops)-1)
	i := min(int(t), len(rampStops)-2)
	return mix(rampStops[i], rampStops[i+1], t-float64(i))
}

func mix(a, b color.NRGBA, t float64) color.NRGBA {
	channel := func(x, y uint8) uint8 { return uint8(math.Round(float64(x) + t*(float64(y)-float64(x)))) }
	return color.NRGBA{channel(a.R, b.R), channel(a.G, b.G), channel(a.B, b.B), 255}
}
