package text

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// ParseNumber reads a finite number from a format in which blanks part the
// numbers. So it takes a decimal comma, which programs write under some
// locales, and also Fortran's D for an exponent.
func ParseNumber(word string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.Replace(word, ",", ".", 1), 64) // a failure is slow, so commas go first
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

// Numbers parses the finite numbers of a header's line, of which there must be at least n.
func Numbers(line string, n int) ([]float64, error) {
	var values []float64
	for word := range strings.FieldsSeq(line) {
		value, ok := ParseNumber(word)
		if !ok {
			return nil, fmt.Errorf("%s is not a number", Quote(word))
		}
		values = append(values, value)
	}
	if len(values) < n {
		return nil, fmt.Errorf("%s should be %d numbers", Quote(line), n)
	}
	return values, nil
}

// Integers parses whole numbers as Numbers does.
func Integers(line string, n int) ([]int, error) {
	const largest = 1 << 50 // far beyond any size, and safe to add to
	values, err := Numbers(line, n)
	integers := make([]int, len(values))
	for i, value := range values {
		if integers[i] = int(value); float64(integers[i]) != value || math.Abs(value) > largest {
			return nil, fmt.Errorf("%s is not a whole number that a header can have", Quote(strings.Fields(line)[i]))
		}
	}
	return integers, err
}
