package heightmap

import (
	"image"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
)

// Corners are snapped to 2⁻¹⁶ of a pixel. Then which side of an edge a ray is on
// is exact in 64 bits, and no ray slips between two triangles or meets both.
const (
	subpixelBits = 16
	pixel        = 1 << subpixelBits
)

// bandRows is how many rows of rays are cast together.
const bandRows = 16

// corner is a vertex with ray (i, j) at (i·pixel, j·pixel), and z from 0 to 1.
type corner struct {
	x, y int64
	z    float64
}

// raster casts the rays of a grid by visiting those under each triangle.
type raster struct {
	size      image.Point
	corners   []corner
	triangles [][3]uint32
	mirrored  bool
	bands     [][]int32 // the triangles that reach each band of rows
}

// ray is what one ray has met.
type ray struct {
	// exits counts the triangles that face up, of which top is the highest.
	// entries and bottom are the same for those that face down.
	exits, entries int32
	top, bottom    float64
	// inside is the sum of the exits' heights less that of the entries'.
	inside float64
}

func newRaster(vertices []geom.Vec, triangles [][3]uint32, box geom.Box, size image.Point, mirrored bool) *raster {
	r := &raster{size: size, corners: work.MakeLarge[corner](len(vertices)), triangles: triangles, mirrored: mirrored}
	extent := box.Size()
	for v, p := range vertices {
		d := p.Sub(box.Min)
		r.corners[v] = corner{
			int64(math.Round(d.X/extent.X*float64(size.X)*pixel)) - pixel/2,
			int64(math.Round(d.Y/extent.Y*float64(size.Y)*pixel)) - pixel/2, d.Z / extent.Z,
		}
	}
	r.bands = make([][]int32, (size.Y+bandRows-1)/bandRows)
	for n, t := range triangles {
		first, last := raysWithin(r.corners[t[0]].y, r.corners[t[1]].y, r.corners[t[2]].y)
		for band := first / bandRows; first <= last && band <= last/bandRows; band++ {
			r.bands[band] = append(r.bands[band], int32(n))
		}
	}
	return r
}

// raysWithin returns the first and last ray between the least and the greatest of three places.
func raysWithin(a, b, c int64) (first, last int64) {
	return (min(a, b, c) + pixel - 1) >> subpixelBits, max(a, b, c) >> subpixelBits
}

// cast returns the rays of a band, row by row, in the room of scratch.
func (r *raster) cast(scratch []ray, band int) []ray {
	firstRow := band * bandRows
	rows := min(bandRows, r.size.Y-firstRow)
	rays := slices.Grow(scratch[:0], rows*r.size.X)[:rows*r.size.X]
	clear(rays)
	for _, n := range r.bands[band] {
		t := r.triangles[n]
		r.draw(rays, int64(firstRow), int64(firstRow+rows-1), r.corners[t[0]], r.corners[t[1]], r.corners[t[2]])
	}
	return rays
}

// edge is an affine function of a ray's place that is positive on an edge's left.
type edge struct {
	perX, perY, constant int64
	// least is the least value inside: of two triangles, one owns the edge itself.
	least int64
}

func newEdge(from, to corner) edge {
	dx, dy := to.x-from.x, to.y-from.y
	e := edge{perX: -dy * pixel, perY: dx * pixel, constant: dy*from.x - dx*from.y, least: 1}
	if dy < 0 || dy == 0 && dx > 0 {
		e.least = 0
	}
	return e
}

func (e edge) at(i, j int64) int64 { return e.perX*i + e.perY*j + e.constant }

// narrow returns the rays of a row, from first to last, that are inside the edge.
func (e edge) narrow(j, first, last int64) (int64, int64) {
	switch atFirst, atLast := e.at(first, j)-e.least, e.at(last, j)-e.least; {
	case first > last || atFirst < 0 && atLast < 0:
		return 1, 0
	case atFirst < 0:
		return last - atLast/e.perX, last
	case atLast < 0:
		return first, first + atFirst/-e.perX
	}
	return first, last
}

func (r *raster) draw(rays []ray, firstRow, lastRow int64, a, b, c corner) {
	area := (b.x-a.x)*(c.y-a.y) - (b.y-a.y)*(c.x-a.x)
	left, right := raysWithin(a.x, b.x, c.x)
	if area == 0 || left > right {
		return
	}
	facesUp := (area > 0) != r.mirrored
	if area < 0 {
		b, c, area = c, b, -area
	}
	oppositeA, oppositeB, oppositeC := newEdge(b, c), newEdge(c, a), newEdge(a, b)
	riseB, riseC := (b.z-a.z)/float64(area), (c.z-a.z)/float64(area)
	low, high := raysWithin(a.y, b.y, c.y)
	for j := max(low, firstRow); j <= min(high, lastRow); j++ {
		first, last := oppositeA.narrow(j, left, right)
		first, last = oppositeB.narrow(j, first, last)
		first, last = oppositeC.narrow(j, first, last)
		row := rays[int(j-firstRow)*r.size.X:]
		for i := first; i <= last; i++ {
			row[i].meet(a.z+riseB*float64(oppositeB.at(i, j))+riseC*float64(oppositeC.at(i, j)), facesUp)
		}
	}
}

func (r *ray) meet(z float64, facesUp bool) {
	if facesUp {
		if r.exits++; r.exits == 1 || z > r.top {
			r.top = z
		}
		r.inside += z
		return
	}
	if r.entries++; r.entries == 1 || z < r.bottom {
		r.bottom = z
	}
	r.inside -= z
}
