package voxel

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"math"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/csg/work"
)

// grey maps a coefficient from −1…1 to 0…white.
func grey(coefficient float32, white float64) float64 {
	return math.Round(min(max(float64(coefficient)+1, 0), 2) / 2 * white)
}

// Images returns the M-images of a layer of voxels: one for each coefficient,
// four for a flat model and otherwise five. A pixel is a voxel, the grid's
// second axis points up, and −1…1 is black to white.
func (m *Model) Images(layer int) []*image.Gray16 {
	width, height := m.dims[0], m.dims[1]
	var images []*image.Gray16
	for _, i := range m.stored() {
		img := image.NewGray16(image.Rect(0, 0, width, height))
		for n, c := range m.voxels[layer*width*height:][:width*height] {
			img.SetGray16(n%width, height-1-n/width, color.Gray16{Y: uint16(grey(c[i], math.MaxUint16))})
		}
		images = append(images, img)
	}
	return images
}

// ImageOn returns the M-image of one of a field's characteristics, from 0, over
// a window of any plane. It has v pointing up, and is clear where f has no value.
func ImageOn(ctx context.Context, f field.Field, coefficient int, plane geom.Plane, window geom.Rect, size image.Point) (*image.NRGBA, error) {
	if coefficient < 0 || coefficient >= len(characteristics{}) {
		return nil, fmt.Errorf("there are %d M-images", len(characteristics{}))
	}
	if err := checkDims([3]int{size.X, size.Y, 1}); err != nil {
		return nil, err
	}
	img, grid := image.NewNRGBA(image.Rectangle{Max: size}), Covering(plane, window, [2]int{size.X, size.Y})
	return img, work.Each(ctx, "", size.Y, func(_, j int) error {
		for i := range size.X {
			p := grid.ToSpace.Apply(indexVec(i, j, 0))
			if c := characterize(p, f.At(p), f.Gradient(p)); c != (characteristics{}) {
				shade := uint8(grey(c[coefficient], math.MaxUint8))
				img.SetNRGBA(i, size.Y-1-j, color.NRGBA{R: shade, G: shade, B: shade, A: math.MaxUint8})
			}
		}
		return nil
	})
}
