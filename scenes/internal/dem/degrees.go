package dem

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"kontur/csg/geom"
	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/text"
)

var (
	projected  = regexp.MustCompile(`(?i)PROJCS|PROJCRS|LOCAL_CS|ENGCRS`)
	geographic = regexp.MustCompile(`(?i)GEOGCS|GEOGCRS|GEODCRS|projection\s+geographic`)
)

// ReadProjection takes the units from a .prj file beside the raster, if there is one.
func (r *Raster) ReadProjection(path string) error {
	name := disk.Sibling(path, ".prj")
	if name == "" {
		return nil
	}
	content, err := text.ReadFile(name)
	r.Files = append(r.Files, name)
	switch {
	case geographic.MatchString(content) && !projected.MatchString(content):
		r.Units = Degrees
	case projected.MatchString(content) || strings.Contains(strings.ToLower(content), "projection"):
		r.Units = Lengths
	}
	return err
}

// fitsTheGlobe reports whether the footprint could be longitudes and latitudes.
func (r *Raster) fitsTheGlobe() bool {
	cell := r.Cell()
	globe := geom.Rect{Min: geom.V2(-360, -90).Sub(cell), Max: geom.V2(360, 90).Add(cell)}
	return globe.Contains(r.Footprint.Min) && globe.Contains(r.Footprint.Max) && math.Abs(r.Footprint.Center().Y) < 90
}

// looksLikeDegrees takes small cells on the globe for degrees, and any that go
// all round it. A raster that starts at (0,0) is more likely a model on a bench,
// unless it would then be higher than it is wide.
func (r *Raster) looksLikeDegrees(heights geom.Interval) bool {
	const coarsest = 0.5
	cell, size := r.Cell(), r.Footprint.Size()
	switch {
	case !r.fitsTheGlobe():
		return false
	case math.Abs(size.X-360) <= cell.X && math.Abs(r.Footprint.Center().Y) <= cell.Y:
		return true
	case r.Footprint.Min.Len() <= cell.Len():
		return cell.X < coarsest && heights.Len() > max(size.X, size.Y)
	}
	return cell.X < coarsest
}

// InMetres returns the footprint in the unit of the heights, and says how it got
// there if it had to convert. Degrees are scaled as at the raster's middle, which
// becomes (0,0).
func (r *Raster) InMetres(heights geom.Interval) (footprint geom.Rect, note string, err error) {
	switch {
	case r.Units == Lengths, r.Units == Unknown && !r.looksLikeDegrees(heights):
		return r.Footprint, "", nil
	case !r.fitsTheGlobe():
		return footprint, "", fmt.Errorf("the projection is in degrees, but %v is not on the globe; --spacing gives the size of a cell", r.Footprint.Array())
	}
	center, size := r.Footprint.Center(), r.Footprint.Size()
	east, north := metresPerDegree(center.Y)
	half := geom.V2(size.X*east/2, size.Y*north/2)
	note = fmt.Sprintf("degrees are converted to metres east and north of longitude %.6g, latitude %.6g", center.X, center.Y)
	if r.Units == Unknown {
		note = "the cells look like degrees (--spacing says otherwise): " + strings.Replace(note, "degrees", "they", 1)
	}
	return geom.Rect{Min: half.Scale(-1), Max: half}, note, nil
}

// metresPerDegree gives the radii of curvature of the WGS 84 ellipsoid, along a parallel and a meridian.
func metresPerDegree(latitude float64) (east, north float64) {
	const equator, flattening = 6378137, 1 / 298.257223563
	const eccentricity2 = flattening * (2 - flattening)
	sin, cos := geom.SinCosDegrees(latitude)
	w := 1 - eccentricity2*sin*sin
	across := equator / math.Sqrt(w) * math.Pi / 180
	return across * cos, across * (1 - eccentricity2) / w
}
