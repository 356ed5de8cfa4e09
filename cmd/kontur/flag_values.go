package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"kontur/csg/geom"
)

func parseNumber(text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(text), "−", "-"), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, fmt.Errorf("%q is not a number", text)
	}
	return x, nil
}

func parsePositive(text string) (float64, error) {
	x, err := parseNumber(text)
	if err == nil && x <= 0 {
		err = errors.New("want a number above zero")
	}
	return x, err
}

func parseCount(text string) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || n < 1 {
		return 0, fmt.Errorf("%q is not a whole number above zero", text)
	}
	return n, nil
}

func numberWithin(least, most float64) func(string) (float64, error) {
	return func(text string) (float64, error) {
		x, err := parseNumber(text)
		if err == nil && (x < least || x > most) {
			err = fmt.Errorf("want a number from %g to %g", least, most)
		}
		return x, err
	}
}

func countUpTo(most int) func(string) (int, error) {
	return func(text string) (int, error) {
		n, err := parseCount(text)
		if err == nil && n > most {
			err = errors.New("want at most " + strconv.Itoa(most))
		}
		return n, err
	}
}

// parseNumbers reads exactly n numbers with commas between them.
func parseNumbers(text string, n int) ([]float64, error) {
	words := strings.Split(text, ",")
	numbers := make([]float64, n)
	if len(words) != n {
		return numbers, fmt.Errorf("want %d numbers with commas between them, got %d", n, len(words))
	}
	for i, word := range words {
		var err error
		if numbers[i], err = parseNumber(word); err != nil {
			return numbers, err
		}
	}
	return numbers, nil
}

func parseVec(text string) (geom.Vec, error) {
	c, err := parseNumbers(text, 3)
	return geom.V(c[0], c[1], c[2]), err
}

func parseBox(text string) (geom.Box, error) {
	c, err := parseNumbers(text, 6)
	if err == nil && (c[0] >= c[3] || c[1] >= c[4] || c[2] >= c[5]) {
		err = errors.New("want x0,y0,z0,x1,y1,z1 with x0 < x1, y0 < y1 and z0 < z1")
	}
	return geom.Box{Min: geom.V(c[0], c[1], c[2]), Max: geom.V(c[3], c[4], c[5])}, err
}

func parseWindow(text string) (geom.Rect, error) {
	c, err := parseNumbers(text, 4)
	if err == nil && (c[0] >= c[2] || c[1] >= c[3]) {
		err = errors.New("want u0,v0,u1,v1 with u0 < u1 and v0 < v1")
	}
	return geom.Rect{Min: geom.V2(c[0], c[1]), Max: geom.V2(c[2], c[3])}, err
}

// parseCounts reads N, NxM or NxMxK. shapes lists how many numbers are allowed;
// the rest stay zero.
func parseCounts(text string, shapes ...int) (counts [3]int, err error) {
	words := strings.Split(strings.NewReplacer("X", "x", "×", "x", ",", "x").Replace(text), "x")
	if !slices.Contains(shapes, len(words)) {
		var forms []string
		for _, n := range shapes {
			forms = append(forms, "NxMxK"[:2*n-1])
		}
		return counts, fmt.Errorf("want %s", strings.Join(forms, " or "))
	}
	for i, word := range words {
		if counts[i], err = parseCount(word); err != nil {
			return counts, err
		}
	}
	return counts, nil
}

func parseGrid2(text string) ([2]int, error) {
	counts, err := parseCounts(text, 1, 2)
	return [2]int(counts[:2]), err
}

func parseGrid3(text string) ([3]int, error) { return parseCounts(text, 1, 3) }

// parseSize reads a picture's WxH.
func parseSize(text string) ([2]int, error) {
	counts, err := parseCounts(text, 2)
	return [2]int(counts[:2]), err
}
