package viewer

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"kontur/gfx/internal/ui"
)

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// parseNumber also takes a decimal comma.
func parseNumber(text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.NewReplacer("−", "-", ",", ".").Replace(strings.TrimSpace(text)), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, errors.New(strconv.Quote(text) + " is not a number")
	}
	return x, nil
}

// parseNumbers reads a list, in which a comma is no decimal sign.
func parseNumbers(text string) (numbers []float64, err error) {
	for word := range strings.FieldsSeq(strings.NewReplacer(";", " ", ",", " ", "±", "").Replace(text)) {
		x, err := parseNumber(word)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, x)
	}
	return numbers, nil
}

func numbersText(numbers []float64) string {
	words := make([]string, len(numbers))
	for i, x := range numbers {
		words[i] = ui.Number(x, 0)
	}
	return strings.Join(words, ", ")
}

// significant writes a positive measure to some digits.
func significant(value float64, digits int) string {
	return ui.Number(value, math.Abs(value)*math.Pow10(1-digits))
}

func wholeWithin(x, least, most float64) int { return int(math.Round(min(max(x, least), most))) }
