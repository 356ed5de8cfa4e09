package text

import (
	"math"
	"strconv"
	"strings"
)

// ParseNumber reads a finite number from a format in which blanks part the
// numbers. So it takes a decimal comma, which programs write under some
// locales, and also Fortran's D for an exponent.
func ParseNumber(word string) (float64, bool) {
	x, err := strconv.ParseFloat(word, 64)
	if err != nil {
		x, err = strconv.ParseFloat(numberSpellings.Replace(word), 64)
	}
	isHex := len(word) > 3 && (word[1]|0x20 == 'x' || word[2]|0x20 == 'x')
	return x, err == nil && !isHex && math.Abs(x) <= math.MaxFloat64
}

var numberSpellings = strings.NewReplacer(",", ".", "D", "e", "d", "e", "−", "-")

// IsNoNumber reports whether a word is one of those that programs write for a missing value.
func IsNoNumber(word string) bool {
	switch strings.ToLower(strings.TrimLeft(word, "+-")) {
	case "nan", "nan(ind)", "na", "n/a", "null", "*", "inf", "1.#qnan", "1.#ind", "1.#inf":
		return true
	}
	return false
}
