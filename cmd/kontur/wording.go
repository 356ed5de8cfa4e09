package main

import (
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"unicode"

	"kontur/csg/geom"
)

// printable keeps a name from a file from moving the terminal's cursor.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// formatNumber keeps the digits that the default accuracy can vouch for, and a few more.
func formatNumber(x float64) string { return strconv.FormatFloat(x+0, 'g', 8, 64) }

// formatNumbers writes a list as the flags take it.
func formatNumbers(numbers ...float64) string {
	words := make([]string, len(numbers))
	for i, x := range numbers {
		words[i] = formatNumber(x)
	}
	return strings.Join(words, ",")
}

func formatBox(b geom.Box) string {
	return fmt.Sprintf("x %s…%s, y %s…%s, z %s…%s",
		formatNumber(b.Min.X), formatNumber(b.Max.X), formatNumber(b.Min.Y), formatNumber(b.Max.Y), formatNumber(b.Min.Z), formatNumber(b.Max.Z))
}

// shellWord quotes a word unless every shell takes it as it is.
func shellWord(word string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=./,:"
	if word != "" && strings.Trim(word, plain) == "" {
		return word
	}
	if runtime.GOOS == "windows" { // cmd.exe knows no single quotes, and no file's name there has a double one
		return `"` + word + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// exactNumbers is formatNumbers with every digit, which a point in a thin fault needs.
func exactNumbers(numbers ...float64) string {
	words := make([]string, len(numbers))
	for i, x := range numbers {
		words[i] = strconv.FormatFloat(x+0, 'f', -1, 64)
	}
	return strings.Join(words, ",")
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// roughly keeps two digits, or all those before the point.
func roughly(x float64) string {
	if x >= 10 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.2g", x)
}
