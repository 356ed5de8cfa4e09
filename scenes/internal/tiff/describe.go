package tiff

import (
	"cmp"
	"encoding/json"
	"fmt"
	"html"
	"math"
	"regexp"
	"strings"

	"kontur/csg/geom"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// description is what the first page's text says about the stack.
type description struct {
	first directory
	// Of all the images, the slices of the first channel and frame lie stride apart.
	images, slices, stride int
	channels, frames       int
	// spacing counts only if it is given along all three axes.
	spacing geom.Vec
	unit    string
	// zero is the index that lies at the origin.
	zero             geom.Vec
	slope, intercept float64
	notes            []string
}

var (
	imageJPair = regexp.MustCompile(`(?m)^(\w+)=([^\r\n\x00]*)`)
	omePixels  = regexp.MustCompile(`<(?:\w+:)?Pixels\s[^>]*>`)
	omePair    = regexp.MustCompile(`(\w+)\s*=\s*["']([^"']*)["']`)
)

type pairs map[string]string

func findPairs(pattern *regexp.Regexp, content string) pairs {
	found := pairs{}
	for _, match := range pattern.FindAllStringSubmatch(content, -1) {
		found[match[1]] = match[2]
	}
	return found
}

func (p pairs) number(name string) float64 {
	if value, ok := text.ParseNumber(p[name]); ok {
		return value
	}
	return 0 // what is absent or malformed is not given
}

func (p pairs) count(name string) int {
	return int(min(max(p.number(name), 1), volume.MaxFiles))
}

func describe(first directory, pages int) description {
	d := description{first: first, images: pages, slices: pages, stride: 1, channels: 1, frames: 1}
	if strings.HasPrefix(first.description, "ImageJ=") {
		d.readImageJ(findPairs(imageJPair, first.description))
	} else if series := omePixels.FindAllString(first.description, -1); len(series) > 0 {
		d.readOME(findPairs(omePair, series[0]), len(series))
	} else {
		d.readShape()
	}
	return d
}

func (d *description) readImageJ(p pairs) {
	d.images = max(p.count("images"), d.images)
	d.slices = d.images
	d.arrange("CZT", p.count("channels"), p.count("slices"), p.count("frames"))
	// Signed samples are stored 32768 higher, with the straight line that undoes this.
	if function := p["cf"]; function == "0" {
		d.slope, d.intercept = p.number("c1"), p.number("c0")
	} else if function != "" {
		d.notes = append(d.notes, "ImageJ's calibration of the values is no straight line, and is not applied")
	}
	unit := func(key string) string { return strings.ReplaceAll(cmp.Or(p[key], p["unit"]), `\u00B5`, "µ") }
	depth := p.number("spacing")
	// ImageJ leaves out a spacing of 1. But inches, with none, come from a printer's resolution.
	if d.unit = unit("unit"); d.unit == "" || depth == 0 && (d.unit == "inch" || strings.HasPrefix(d.unit, "pixel")) {
		return
	}
	d.spacing = geom.V(d.first.pitch(xResolution), d.inUnit(d.first.pitch(yResolution), unit("yunit")), d.inUnit(cmp.Or(math.Abs(depth), 1), unit("zunit")))
	d.zero = geom.V(p.number("xorigin"), p.number("yorigin"), p.number("zorigin"))
}

func (d *description) readOME(p pairs, series int) {
	channels := max(p.count("SizeC")/max(d.first.number(samplesPerPixel, 1), 1), 1)
	if own := channels * p.count("SizeZ") * p.count("SizeT"); series > 1 && own < d.images {
		d.images, d.slices = own, own
		d.notes = append(d.notes, fmt.Sprintf("the file has %d series, and the first is shown", series))
	}
	d.arrange(p["DimensionOrder"], channels, p.count("SizeZ"), p.count("SizeT"))
	unit := func(axis string) string { return cmp.Or(html.UnescapeString(p["PhysicalSize"+axis+"Unit"]), "µm") }
	size := func(axis string) float64 { return d.inUnit(p.number("PhysicalSize"+axis), unit(axis)) }
	d.unit = unit("X")
	d.spacing = geom.V(size("X"), size("Y"), size("Z"))
}

// readShape reads the array's shape as Python's tifffile records it. Its first
// axes count the pages, and z is the last of those unless it is named.
func (d *description) readShape() {
	var array struct {
		Shape []int
		Axes  string
	}
	if json.Unmarshal([]byte(d.first.description), &array) != nil {
		return
	}
	const maxAxes = 8
	for n := 1; n <= min(len(array.Shape), maxAxes); n++ {
		if pages, err := volume.Count(array.Shape[:n]...); err == nil && pages == d.images {
			z := strings.Index(array.Axes, "Z")
			if z < 0 || z >= n {
				z = n - 1
			}
			slower, _ := volume.Count(array.Shape[:z]...) // a part of a product that is within the limit
			d.arrange("CZT", pages/slower/array.Shape[z], array.Shape[z], slower)
			return
		}
	}
}

var nanometres = map[string]float64{"Å": 0.1, "nm": 1, "µm": 1e3, "um": 1e3, "micron": 1e3, "mm": 1e6, "cm": 1e7, "m": 1e9}

// inUnit converts a length to the stack's unit. It is not finite and positive if that cannot be done.
func (d *description) inUnit(length float64, unit string) float64 {
	if unit == d.unit {
		return length
	}
	return length * nanometres[unit] / nanometres[d.unit]
}

// arrange takes the sizes of a stack of five dimensions, which order lists from
// the fastest, if they account for its images.
func (d *description) arrange(order string, channels, slices, frames int) {
	if slices == 1 { // programs that do not know what a stack is call its slices frames, or channels
		if slices, frames = frames, 1; slices == 1 {
			return
		}
		order = strings.NewReplacer("Z", "T", "T", "Z").Replace(order)
	}
	if channels*slices*frames != d.images {
		return
	}
	d.channels, d.slices, d.frames = channels, slices, frames
	faster, _, _ := strings.Cut(order, "Z")
	if strings.Contains(faster, "C") {
		d.stride *= channels
	}
	if strings.Contains(faster, "T") {
		d.stride *= frames
	}
}

// pitch turns a resolution, in pixels to the unit, into the size of a pixel.
func (d directory) pitch(field int) float64 {
	if fraction := d.fields[field]; len(fraction) == 2 {
		return float64(fraction[1]) / float64(fraction[0])
	}
	return 1
}
