package tiff

import (
	"cmp"
	"html"
	"regexp"
	"strconv"
	"strings"

	"kontur/csg/geom"
	"kontur/scenes/internal/volume"
)

// description is what the first page's text says about the stack.
type description struct {
	// Of all the images, the slices of the first channel and frame lie stride apart.
	images, slices, stride int
	channels, frames       int
	// spacing counts only if it is given along all three axes.
	spacing geom.Vec
	unit    string
}

var (
	imageJPair = regexp.MustCompile(`(?m)^(\w+)=([^\r\n\x00]*)`)
	omePixels  = regexp.MustCompile(`<(?:\w+:)?Pixels\s[^>]*>`)
	omePair    = regexp.MustCompile(`(\w+)\s*=\s*["']([^"']*)["']`)
)

type pairs map[string]string

func findPairs(pattern *regexp.Regexp, text string) pairs {
	found := pairs{}
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		found[match[1]] = match[2]
	}
	return found
}

func (p pairs) number(name string) float64 {
	value, _ := strconv.ParseFloat(p[name], 64) // what is absent or malformed is not given
	return value
}

func (p pairs) count(name string) int {
	n, _ := strconv.Atoi(p[name]) // likewise
	return min(max(n, 1), volume.MaxFiles)
}

func describe(first directory, pages int) description {
	about := description{images: pages, slices: pages, stride: 1, channels: 1, frames: 1}
	if strings.HasPrefix(first.description, "ImageJ=") {
		p := findPairs(imageJPair, first.description)
		about.images = max(p.count("images"), pages)
		about.slices = about.images
		about.arrange("CZT", p.count("channels"), p.count("slices"), p.count("frames"))
		if about.unit = strings.ReplaceAll(p["unit"], `\u00B5`, "µ"); about.unit != "" {
			about.spacing = geom.V(first.pitch(xResolution), first.pitch(yResolution), p.number("spacing"))
		}
	} else if p := findPairs(omePair, omePixels.FindString(first.description)); len(p) > 0 {
		channels := max(p.count("SizeC")/max(first.number(samplesPerPixel, 1), 1), 1)
		about.arrange(p["DimensionOrder"], channels, p.count("SizeZ"), p.count("SizeT"))
		about.spacing = geom.V(p.number("PhysicalSizeX"), p.number("PhysicalSizeY"), p.number("PhysicalSizeZ"))
		about.unit = cmp.Or(html.UnescapeString(p["PhysicalSizeXUnit"]), "µm")
	}
	return about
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
