package ui

import (
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"kontur/csg/geom"
)

var ink = rgb(0x102030)

func inkArea(c *Canvas) float64 {
	sum := 0.0
	for i := 3; i < len(c.img.Pix); i += 4 {
		sum += float64(c.img.Pix[i]) / 255
	}
	return sum / c.scale / c.scale
}

func TestShapesCoverTheirAreasAtAnyScale(t *testing.T) {
	for name, shape := range map[string]struct {
		draw func(c *Canvas)
		area float64
	}{
		"disc":     {func(c *Canvas) { c.Disc(geom.V2(50.3, 40.1), 20, ink) }, 400 * math.Pi},
		"line":     {func(c *Canvas) { c.Line(geom.V2(10, 10), geom.V2(70, 90), 3, ink) }, 300 + 2.25*math.Pi},
		"far line": {func(c *Canvas) { c.Line(geom.V2(-1e9, 50), geom.V2(1e9, 50), 4, ink) }, 400},
		"triangle": {func(c *Canvas) { c.Triangle(geom.V2(10, 10), geom.V2(10, 70), geom.V2(90, 30), ink) }, 2400},
		"round":    {func(c *Canvas) { c.Round(Rect{10, 10, 60, 40}, 10, ink) }, 2400 - 100*(4-math.Pi)},
		"clipped":  {func(c *Canvas) { c.Within(Rect{0, 0, 50, 100}, func() { c.Disc(geom.V2(50, 50), 20, ink) }) }, 200 * math.Pi},
	} {
		for _, scale := range []float64{1, 1.5, 2} {
			c := NewCanvas(image.NewRGBA(image.Rect(0, 0, int(100*scale), int(100*scale))), scale, false)
			if shape.draw(c); math.Abs(inkArea(c)/shape.area-1) > 0.01 {
				t.Errorf("%s at scale %v: got area %.1f, want %.1f", name, scale, inkArea(c), shape.area)
			}
		}
	}
}

func TestCoveredHoldsEachPaintedPixelOnce(t *testing.T) {
	c := NewCanvas(image.NewRGBA(image.Rect(0, 0, 640, 384)), 1, true)
	c.Triad(c.Bounds(), geom.Axis(0), geom.Axis(2))
	c.Legend(c.Bounds(), []Swatch{{ink, "fuel"}, {ink, "вода"}})
	c.Caption(c.Bounds(), 50, "A heading\nand a line")
	c.Line(geom.V2(0, 0), geom.V2(640, 384), 2, ink)
	covered, total := c.Covered(), 0
	for y := range 384 {
		for x := range 640 {
			n := 0
			for _, r := range covered {
				if image.Pt(x, y).In(r) {
					n++
				}
			}
			if total += n; n > 1 || (n == 0 && c.img.RGBAAt(x, y).A != 0) {
				t.Fatalf("pixel (%d, %d) is in %d rectangles", x, y, n)
			}
		}
	}
	if total > 640*384/2 {
		t.Errorf("%d pixels are covered: most should be left alone", total)
	}
	if c.Clear(); inkArea(c) != 0 || len(c.Covered()) != 0 {
		t.Error("something is left after Clear")
	}
}

func TestTextStaysWithinItsWidth(t *testing.T) {
	c := NewCanvas(image.NewRGBA(image.Rect(0, 0, 200, 20)), 1, false)
	c.Text(Rect{0, 0, 80, 20}, "a name that is much too long", Style{})
	for x := 81; x < 200; x++ {
		for y := range 20 {
			if c.img.RGBAAt(x, y).A != 0 {
				t.Fatalf("ink at x = %d, beyond the rectangle", x)
			}
		}
	}
	const text = "Слова and an_unbreakable_word_that_is_wider_than_a_line\nend"
	lines := c.Wrap(text, 80, Style{})
	if c.widest(lines, Style{}) > 80 || strings.Join(strings.Fields(strings.Join(lines, "")), "") != strings.Join(strings.Fields(text), "") {
		t.Errorf("got %q, want all of the text in lines of 80 points", lines)
	}
}

func TestEveryCaptionStaysInTheBand(t *testing.T) {
	captions := []string{"", "Short", "A heading\n" + strings.Repeat("and many words ", 12)}
	for _, text := range captions[1:] {
		c := NewCanvas(image.NewRGBA(image.Rect(0, 0, 640, 384)), 1, false)
		height := c.CaptionHeight(c.Bounds(), captions...)
		c.Caption(c.Bounds(), height, text)
		if above := c.img.Pix[:c.img.PixOffset(0, 384-int(height))]; slices.Max(above) != 0 || inkArea(c) == 0 || height > 80 {
			t.Errorf("%q: want it painted, within a band of at most 80 points; the band has %v", text, height)
		}
		if got := c.CaptionHeight(c.Bounds(), captions[:1]...); got != 0 {
			t.Errorf("got a band of %v for no words", got)
		}
	}
}

func TestNumber(t *testing.T) {
	for _, c := range []struct {
		value, step float64
		want        string
	}{
		{0.30000000000000004, 0.1, "0.3"}, {-0.0001, 0.01, "0"}, {1234.5678, 0.05, "1234.57"}, {1234.5, 200, "1200"},
		{100000.000123, 2e-6, "100000.000123"}, {2.5e-7, 5e-8, "2.5e-7"}, {3e9, 1e9, "3e9"}, {math.NaN(), 1, "undefined"},
	} {
		if got := Number(c.value, c.step); got != c.want {
			t.Errorf("Number(%v, %v): got %s, want %s", c.value, c.step, got, c.want)
		}
	}
	if got, _ := Ticks(geom.Interval{Lo: -3.2, Hi: 7.1}, 6); !slices.Equal(got, []float64{-2, 0, 2, 4, 6}) {
		t.Errorf("got ticks %v, want −2 to 6 by 2", got)
	}
}
