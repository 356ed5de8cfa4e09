// Package heightmap turns meshes into tables of heights, and tables into meshes.
//
// The first follows S. I. Vyatkin and B. S. Dolgovesov, "Database Creation Based
// on Scalar Perturbation Functions" (GraphiCon).
package heightmap

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
	"kontur/mesh/shell"
)

// maxGrid is the limit on the number of rays along a side of a map.
const maxGrid = 8192

// Options tunes FromMeshes.
type Options struct {
	// Plane splits the mesh. The rays run along its normal.
	Plane geom.Plane
	// Grid is the number of rays along u and v. With only the first set, it
	// counts along the longer side.
	Grid    [2]int
	Connect shell.Connect
	// Split gives each body its own pair of maps, each with the whole Grid.
	Split bool
}

// Pair is a solid as two height maps. A pixel is a ray through the middle of a
// tile of Footprint, with v pointing up. It is 0 where the ray misses, and
// otherwise 1 to 65535 for a height from 0 to the length of Depth.
type Pair struct {
	// Upper measures from the low end of Depth up to the solid's top, and Lower
	// from the high end down to its bottom.
	Upper, Lower *image.Gray16
	Footprint    geom.Rect
	// Depth is the solid's range of distances from the plane.
	Depth geom.Interval

	// Mesh measures what the maps were made from, and Volume what lies between them.
	Mesh   mesh.Measures
	Volume float64
	// Hits counts the rays that have both heights. Reentries counts those among
	// them for which the maps are wrong, because they leave the solid and enter it
	// again; Unpaired counts those that meet only one side of an open mesh.
	Hits, Reentries, Unpaired int
	// Reentered is a box in space around the rays that Reentries counts.
	Reentered geom.Box
}

// maxPixels limits all the maps of one mesh together.
const maxPixels = maxGrid * maxGrid * 2

// FromMeshes returns the height maps of meshes whose triangles may face either
// way. With Split, a body that no ray enters and leaves has none, and is counted
// as missed.
func FromMeshes(ctx context.Context, meshes []*mesh.Mesh, options Options) (pairs []*Pair, missed int, err error) {
	if grid := options.Grid; grid[0] < 1 || grid[1] < 0 || max(grid[0], grid[1]) > maxGrid {
		return nil, 0, fmt.Errorf("the grid must be from 1 to the limit of %d rays a side", maxGrid)
	}
	var bodies []*mesh.Mesh
	for _, m := range meshes {
		turned := &mesh.Mesh{Vertices: m.Vertices, Triangles: work.MakeLarge[[3]uint32](len(m.Triangles))}
		copy(turned.Triangles, m.Triangles)
		if shells := shell.Orient(turned, shell.Options{Connect: options.Connect, Facing: &options.Plane}); options.Split {
			bodies = append(bodies, shells.Bodies()...)
		} else {
			bodies = append(bodies, turned)
		}
	}
	if !options.Split && len(bodies) > 1 {
		bodies = []*mesh.Mesh{shell.Join(bodies...)}
	}
	pixels := 0
	for _, body := range bodies {
		pair, err := newPair(ctx, body, options)
		if err != nil {
			return nil, 0, err
		}
		if pair.Hits > 0 {
			pairs, pixels = append(pairs, pair), pixels+len(pair.Upper.Pix)/2
		}
		if pixels > maxPixels {
			return nil, 0, fmt.Errorf("the maps of %d bodies are over the limit of %d pixels in all: choose a coarser grid", len(bodies), maxPixels)
		}
	}
	if len(pairs) == 0 {
		return nil, 0, errors.New("no ray enters and leaves the mesh: it is open, flat, or thinner than the grid")
	}
	return pairs, len(bodies) - len(pairs), nil
}

func newPair(ctx context.Context, m *mesh.Mesh, options Options) (*Pair, error) {
	measures, err := mesh.Measure(ctx, m)
	if err != nil {
		return nil, err
	}
	toPlane := options.Plane.ToSpace().Inverse()
	local, box := work.MakeLarge[geom.Vec](len(m.Vertices)), geom.EmptyBox()
	for v, p := range m.Vertices {
		local[v] = toPlane.Apply(p)
	}
	for _, t := range m.Triangles {
		for _, v := range t {
			if !box.Contains(local[v]) {
				box = box.Extend(local[v])
			}
		}
	}
	pair := &Pair{
		Footprint: geom.Rect{Min: geom.V2(box.Min.X, box.Min.Y), Max: geom.V2(box.Max.X, box.Max.Y)},
		Depth:     box.Span(2), Mesh: measures,
	}
	if size := box.Size(); !(min(size.X, size.Y, size.Z) > 0) {
		return pair, nil
	}
	r := newRaster(local, m.Triangles, box, gridSize(pair.Footprint.Size(), options.Grid), toPlane.Linear.Det() < 0)
	err = pair.draw(ctx, r)
	pair.Reentered = options.Plane.ToSpace().ApplyBox(pair.Reentered)
	return pair, err
}

// gridSize makes the step along the shorter side just so much finer that it too is filled exactly.
func gridSize(size geom.Vec2, grid [2]int) image.Point {
	if grid[1] > 0 {
		return image.Pt(grid[0], grid[1])
	}
	count := func(length float64) int { return int(math.Ceil(length / max(size.X, size.Y) * float64(grid[0]))) }
	return image.Pt(max(count(size.X), 1), max(count(size.Y), 1))
}

// steps is the number of steps between a map's least height and its greatest.
const steps = math.MaxUint16 - 1

func (p *Pair) draw(ctx context.Context, r *raster) error {
	p.Upper, p.Lower = image.NewGray16(image.Rectangle{Max: r.size}), image.NewGray16(image.Rectangle{Max: r.size})
	tallies, scratch := make([]tally, len(r.bands)), make([][]ray, work.Workers())
	err := work.Each(ctx, "casting rays", len(r.bands), func(worker, band int) error {
		scratch[worker] = r.cast(scratch[worker], band)
		tallies[band].reentered = geom.EmptyBox()
		for n, found := range scratch[worker] {
			i, j := n%r.size.X, band*bandRows+n/r.size.X
			upper, lower := tallies[band].add(found, i, j)
			p.Upper.SetGray16(i, r.size.Y-1-j, color.Gray16{Y: upper})
			p.Lower.SetGray16(i, r.size.Y-1-j, color.Gray16{Y: lower})
		}
		return nil
	})
	unit := geom.V(p.Footprint.Size().X/float64(r.size.X), p.Footprint.Size().Y/float64(r.size.Y), p.Depth.Len())
	toPlane := geom.Affine{Linear: geom.Diagonal(unit), Shift: geom.V(p.Footprint.Min.X, p.Footprint.Min.Y, p.Depth.Lo)}
	p.Reentered = geom.EmptyBox()
	for _, t := range tallies {
		p.Reentered = p.Reentered.Union(toPlane.ApplyBox(t.reentered))
		p.Hits, p.Reentries, p.Unpaired = p.Hits+t.hits, p.Reentries+t.reentries, p.Unpaired+t.unpaired
		p.Volume += float64(t.thickness) / steps * unit.X * unit.Y * unit.Z
	}
	return err
}

type tally struct {
	hits, reentries, unpaired int
	thickness                 int64    // in steps
	reentered                 geom.Box // in pixels, and shares of the depth
}

// add counts a ray and returns its pixels.
func (t *tally) add(r ray, i, j int) (upper, lower uint16) {
	if r.exits == 0 || r.entries == 0 || r.top < r.bottom-1.0/steps {
		if r.exits+r.entries > 0 {
			t.unpaired++
		}
		return 0, 0
	}
	top, bottom := math.Round(min(max(r.top, r.bottom, 0), 1)*steps), math.Round(min(max(r.bottom, 0), 1)*steps)
	t.hits++
	t.thickness += int64(top - bottom)
	// Bodies that are stacked with no gap between them are still one stretch.
	if max(r.entries, r.exits) > 1 && (r.entries != r.exits || math.Abs(r.top-r.bottom-r.inside) > 1.0/steps) {
		t.reentries++
		t.reentered = t.reentered.Extend(geom.V(float64(i), float64(j), r.bottom)).Extend(geom.V(float64(i+1), float64(j+1), r.top))
	}
	return 1 + uint16(top), 1 + uint16(steps-bottom)
}
