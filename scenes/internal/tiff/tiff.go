// Package tiff reads stacks of slices from TIFF and BigTIFF files, with the
// order and calibration that ImageJ, OME and tifffile add to them, and heights
// from GeoTIFF.
package tiff

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"kontur/csg/geom"
	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// Read reads the first channel and frame of a file of many pages.
func Read(ctx context.Context, path string) (*volume.Volume, error) {
	pages, about, err := open(path)
	if err != nil {
		return nil, err
	}
	stack := make([]volume.Slice, about.slices)
	for k := range stack {
		stack[k] = pages[k*about.stride]
	}
	v, err := volume.Stack(ctx, path, stack)
	if err != nil {
		return nil, err
	}
	if v.Frames = about.frames; about.channels > 1 {
		v.Notef("the stack has %d channels, and the first is shown", about.channels)
	}
	v.Notes = append(v.Notes, about.notes...)
	if s := about.spacing; s.IsFinite() && min(s.X, s.Y, s.Z) > 0 {
		v.Place(geom.Diagonal(s), geom.Diagonal(s).Apply(about.zero).Scale(-1))
		v.Unit = about.unit
	}
	return v, nil
}

// Pages returns the pages of a file, but for thumbnails and masks.
func Pages(path string) ([]*Page, error) {
	pages, _, err := open(path)
	return pages, err
}

func open(path string) ([]*Page, description, error) {
	file, size, err := disk.Open(path)
	if err != nil {
		return nil, description{}, err
	}
	defer func() { _ = file.Close() }()
	pages, about, err := newSource(file, size).pages(path)
	if err != nil {
		return nil, about, text.InFile(path, err)
	}
	return pages, about, nil
}

func (s *source) pages(path string) (pages []*Page, about description, err error) {
	directories, err := s.directories()
	if err != nil {
		return nil, about, err
	}
	const reduced, mask = 1, 4
	main := slices.DeleteFunc(slices.Clone(directories), func(d directory) bool { return d.number(newSubfileType, 0)&(reduced|mask) != 0 })
	if len(main) == 0 {
		return nil, about, errors.New("the file has no pages")
	}
	about = describe(directories[0], len(main))
	var stored uint64
	for i := range max(len(main), about.images) {
		var page *Page
		switch {
		case i < len(main):
			page, err = newPage(main[i])
		case len(main) == 1 && pages[0].compression == uncompressed:
			page = pages[i-1].follower()
		default:
			err = fmt.Errorf("truncated: it has %d of the %d slices that it describes", len(main), about.images)
		}
		if err != nil {
			return nil, about, err
		}
		size, err := page.check(uint64(s.size))
		if stored += size; err == nil && stored > uint64(s.size) && page.compression == uncompressed {
			err = errors.New("truncated: the pages take more bytes than the file has")
		}
		if err != nil {
			return nil, about, err
		}
		page.path, page.bigEndian = path, s.order.Uint16([]byte{0, 1}) == 1
		page.Name, page.Stored = fmt.Sprintf("page %d", i+1), int64(min(size, uint64(s.size)/uint64(len(main))))
		page.Slope, page.Intercept = about.slope, about.intercept
		pages = append(pages, page)
	}
	return pages, about, nil
}

// follower returns the page that lies right after p. ImageJ gives a stack of
// over 4 GiB a single directory.
func (p *Page) follower() *Page {
	next := *p
	next.offsets = slices.Clone(p.offsets[:len(p.sizes)])
	for i := range next.offsets {
		next.offsets[i] += uint64(p.Height*p.planes()) * uint64(p.rowBytes())
	}
	return &next
}
