package volume

import (
	"context"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
)

// Picture describes one slice of a stack.
type Picture struct {
	// Name tells the slice from the others in a message.
	Name          string
	Width, Height int
	Type          scalar.Type
	Colour        bool
	// Slope and Intercept are as in a Volume.
	Slope, Intercept float64
	// Stored is the number of bytes that the slice takes in its file, and Unpacked
	// what they claim to unpack to, with all channels and whole tiles.
	Stored, Unpacked int64
}

// Describe implements a part of Slice for the types that embed a Picture.
func (p *Picture) Describe() *Picture { return p }

// Slice is a picture whose header has been read.
type Slice interface {
	Describe() *Picture
	// Verify makes sure that the file holds the whole picture, with little memory.
	Verify() error
	// ReadInto stores the picture's rows, from the top, in samples of its Type.
	ReadInto(samples *Samples, start int) error
}

// Stack reads slices of one size and type into a volume with unit spacing.
func Stack(ctx context.Context, path string, slices []Slice) (*Volume, error) {
	first := slices[0].Describe()
	var stored, unpacked int64
	for _, s := range slices {
		p := s.Describe()
		stored, unpacked = stored+p.Stored, unpacked+p.Unpacked
		if p.Width != first.Width || p.Height != first.Height || p.Type != first.Type {
			return nil, text.Errorf(path, 0, "the slices differ: %s is %d×%d %s, and %s is %d×%d %s",
				first.Name, first.Width, first.Height, first.Type, p.Name, p.Width, p.Height, p.Type)
		}
	}
	v := &Volume{Dims: [3]int{first.Width, first.Height, len(slices)}, ToWorld: geom.Identity(), Frames: 1}
	v.Slope, v.Intercept = first.Slope, first.Intercept
	n, err := Count(v.Dims[:]...)
	if err != nil {
		return nil, text.InFile(path, err)
	}
	if !Trusted(max(unpacked, int64(n)*int64(first.Type.Size())), stored) {
		if err := work.Each(ctx, "checking", len(slices), func(_, k int) error { return slices[k].Verify() }); err != nil {
			return nil, err
		}
	}
	if v.Samples = NewSamples(first.Type, n); first.Colour {
		v.Notef("the scan is in colour, and is read as grey")
	}
	return v, work.Each(ctx, "reading", len(slices), func(_, k int) error { return slices[k].ReadInto(v.Samples, k*first.Width*first.Height) })
}
