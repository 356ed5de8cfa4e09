package scenes

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"

	"kontur/scenes/internal/text"
)

// parseColor reads "#rrggbb", "#rgb" or one of SVG's colour names.
func parseColor(words string) (color.NRGBA, error) {
	digits, isHex := strings.CutPrefix(strings.TrimSpace(words), "#")
	if !isHex {
		if named, ok := colornames.Map[strings.ToLower(strings.ReplaceAll(words, " ", ""))]; ok {
			return color.NRGBA(named), nil
		}
		return color.NRGBA{}, fmt.Errorf("%q is not a colour; the nearest name is %q", words, text.Nearest(words, colornames.Names))
	}
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	hex, err := strconv.ParseUint(digits, 16, 24)
	if err != nil || len(digits) != 6 {
		return color.NRGBA{}, fmt.Errorf("%q is not a colour; write it like \"#e69f00\"", words)
	}
	return rgb(uint32(hex)), nil
}

// colorFromNumbers reads [r, g, b], from 0 to 1 or, if any is above 1, from 0 to 255.
func colorFromNumbers(c []float64) (color.NRGBA, error) {
	if len(c) != 3 || slices.Min(c) < 0 || slices.Max(c) > 255 {
		return color.NRGBA{}, errors.New(`want a name, "#rrggbb", or [r, g, b]`)
	}
	scale := 255.0
	if slices.Max(c) > 1 {
		scale = 1
	}
	return color.NRGBA{uint8(math.Round(c[0] * scale)), uint8(math.Round(c[1] * scale)), uint8(math.Round(c[2] * scale)), 255}, nil
}
