package dicom

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// read makes a volume of the series. Errors of the whole are reported at name.
func (all series) read(ctx context.Context, name string) (*volume.Volume, error) {
	v := &volume.Volume{Space: "LPS", Unit: "mm"}
	for _, s := range all {
		if s.unreadable != nil {
			return nil, text.InFile(s.part.Path, s.unreadable)
		}
		v.Files = append(v.Files, s.part.Path)
	}
	v.Files = slices.Compact(v.Files)
	all, v.Frames = all.arrange(v)
	first, step := all[0], all.step()
	v.Dims = [3]int{first.columns, first.rows, len(all)}
	if _, err := volume.Count(v.Dims[:]...); err != nil {
		return nil, text.InFile(name, err)
	}
	if err := all.check(ctx); err != nil {
		return nil, err
	}
	fill := all.readAsStored
	if !all.isEven() {
		var err error
		if step, err = all.evenOut(v); err != nil {
			return nil, text.InFile(name, err)
		}
		fill = all.resample
	} else if slices.ContainsFunc(all, func(s *slice) bool {
		return s.kind != first.kind || s.slope != first.slope || s.intercept != first.intercept
	}) {
		fill = all.readRescaled
	}
	v.Place([3]geom.Vec{first.across.Scale(first.spacing.X), first.down.Scale(first.spacing.Y), step}, first.position)
	v.Spaced = first.isSpaced
	return v, fill(ctx, v)
}

// check makes sure that the files can hold their slices, before there is memory for these.
func (all series) check(ctx context.Context) error {
	var claimed, stored int64
	for _, s := range all {
		if s.fragments != nil {
			claimed, stored = claimed+s.bytes(), stored+s.packedSize()
		} else if err := s.part.Check(ctx, s.kind, s.bytes()); err != nil {
			return err
		}
	}
	if volume.Trusted(claimed, stored) {
		return nil
	}
	return work.Each(ctx, "checking", len(all), func(_, k int) error {
		if all[k].fragments == nil {
			return nil
		}
		return all[k].unpack(nil)
	})
}

// readAsStored keeps the samples in their own type.
func (all series) readAsStored(ctx context.Context, v *volume.Volume) error {
	first := all[0]
	v.Samples, v.Slope, v.Intercept = volume.NewSamples(first.kind, first.count()*len(all)), first.slope, first.intercept
	return work.Each(ctx, "reading", len(all), func(_, k int) error { return all[k].readInto(v.Samples, k*first.count()) })
}

// readRescaled serves slices that each have their own slope, as in PET.
func (all series) readRescaled(ctx context.Context, v *volume.Volume) error {
	n := all[0].count()
	v.Samples = volume.NewSamples(scalar.Float32, n*len(all))
	return work.Each(ctx, "reading", len(all), func(_, k int) error { return all[k].addTo(v.Samples, k*n, 1) })
}

// maxResampling limits how many layers, on average, one uneven slice becomes.
const maxResampling = 8

// evenOut chooses even layers for slices whose thickness changes, and returns their step.
func (all series) evenOut(v *volume.Volume) (geom.Vec, error) {
	if err := all.checkWhole(); err != nil {
		return geom.Vec{}, err
	}
	gaps, whole := all.gaps(), all[len(all)-1].position.Sub(all[0].position)
	for k, gap := range gaps {
		if !(all[k+1].position.Sub(all[k].position).Cross(whole.Unit()).Len() <= positionSlack*gap) {
			return geom.Vec{}, errors.New("the slices do not lie along one line")
		}
	}
	layers := math.Round(min(whole.Len()/slices.Min(gaps), maxResampling*float64(len(gaps))))
	v.Dims[2] = int(layers) + 1
	v.Notef("the slices are unevenly spaced, from %.4g to %.4g mm apart, and are resampled at %.4g mm", slices.Min(gaps), slices.Max(gaps), whole.Len()/layers)
	_, err := volume.Count(v.Dims[:]...)
	return whole.Scale(1 / layers), err
}

// resample interpolates each layer between the slices on either side of it.
func (all series) resample(ctx context.Context, v *volume.Volume) error {
	n, toIndex := all[0].count(), v.ToWorld.Inverse()
	heights := make([]float64, len(all))
	for k, s := range all {
		heights[k] = toIndex.Apply(s.position).Z
	}
	v.Samples = volume.NewSamples(scalar.Float32, n*v.Dims[2])
	return work.Each(ctx, "reading", v.Dims[2], func(_, layer int) error {
		k, _ := slices.BinarySearch(heights, float64(layer))
		k = min(max(k, 1), len(all)-1)
		t := min(max((float64(layer)-heights[k-1])/(heights[k]-heights[k-1]), 0), 1)
		return errors.Join(all[k-1].addTo(v.Samples, layer*n, 1-t), all[k].addTo(v.Samples, layer*n, t))
	})
}

// addTo adds the slice's rescaled values, times a weight, to samples from start on.
func (s *slice) addTo(samples *volume.Samples, start int, weight float64) error {
	own := volume.NewSamples(s.kind, s.count())
	if err := s.readInto(own, 0); err != nil {
		return err
	}
	for i := range s.count() {
		samples.Set(start+i, samples.At(start+i)+weight*(own.At(i)*s.slope+s.intercept))
	}
	return nil
}

// open returns the slice's samples, decompressed.
func (s *slice) open() (io.ReadCloser, error) {
	if s.fragments == nil {
		return s.part.Open()
	}
	room := make([]byte, s.bytes())
	return io.NopCloser(bytes.NewReader(room)), s.unpack(room)
}

func (s *slice) readInto(samples *volume.Samples, start int) error {
	r, err := s.open()
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }()
	n := s.count()
	target, at := samples, start
	if s.channels > 1 {
		target, at = volume.NewSamples(s.kind, n*s.channels), 0
	}
	if err := target.Fill(at, at+n*s.channels, r, s.bigEndian); err != nil {
		return s.part.Damaged(err)
	}
	if s.bits < 8*s.kind.Size() {
		target.KeepBits(at, at+n*s.channels, s.shift, s.bits)
	}
	if s.channels > 1 {
		samples.SetPixels(start, n, target, volume.Pixels{Channels: s.channels, Planar: s.planar, Colour: s.colour})
	}
	return nil
}
