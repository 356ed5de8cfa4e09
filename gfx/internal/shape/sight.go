package shape

import (
	"image"
	"math"

	"kontur/csg/geom"
)

// Sight is a point of view, in the frame of camera.Camera.ToEye.
type Sight struct {
	Orthographic bool
	// Size is the viewport's, in pixels. Center is where in it the line of sight is,
	// from the lower left, and Focal is the pixels that a length of 1 covers at depth 1.
	Size   image.Point
	Center geom.Vec2
	Focal  float64
	// Near is the depth in front of which nothing is drawn.
	Near float64
	// Cut, if set, takes away what is on its positive side.
	Cut *geom.Plane
}

// eyeBox is a box in the eye's frame: a middle, and half of each side.
type eyeBox struct {
	center geom.Vec
	half   [3]geom.Vec
}

func newEyeBox(box geom.Box, toEye *geom.Affine) eyeBox {
	columns, size := toEye.Linear.Transpose(), box.Size()
	return eyeBox{toEye.Apply(box.Center()),
		[3]geom.Vec{columns[0].Scale(size.X / 2), columns[1].Scale(size.Y / 2), columns[2].Scale(size.Z / 2)}}
}

// reach returns how far the box extends from its middle along a direction.
func (f *eyeBox) reach(direction geom.Vec) float64 {
	return math.Abs(f.half[0].Dot(direction)) + math.Abs(f.half[1].Dot(direction)) + math.Abs(f.half[2].Dot(direction))
}

// corners are numbered as in geom.Box.Corner.
func (f *eyeBox) corners() (corners [8]geom.Vec) {
	corners[0] = f.center.Sub(f.half[0]).Sub(f.half[1]).Sub(f.half[2])
	for axis, half := range f.half {
		for i := range 1 << axis {
			corners[i|1<<axis] = corners[i].AddScaled(2, half)
		}
	}
	return corners
}

// footprint is where a box is in the picture.
type footprint struct {
	// pixels holds all of it that is not cut away, and depth is the least of that.
	pixels geom.Rect
	depth  float64
	// cut is set if some of it is cut away.
	cut bool
}

// locate finds a box in the picture, or reports that none of it is there.
func (s *Sight) locate(f *eyeBox) (foot footprint, seen bool) {
	if s.Cut != nil {
		distance, reach := s.Cut.Distance(f.center), f.reach(s.Cut.Normal)
		if distance > reach {
			return foot, false
		}
		foot.cut = distance > -reach
	}
	var buffer [8 + 12]geom.Vec
	corners := f.corners()
	points := corners[:]
	if foot.cut {
		points = keptCorners(buffer[:0], &corners, s.Cut)
	}
	foot.depth = math.Inf(1)
	for _, p := range points {
		if -p.Z < foot.depth {
			foot.depth = -p.Z
		}
	}
	if !s.Orthographic && foot.depth < s.Near {
		foot.pixels, foot.depth = geom.Rect{Max: geom.V2(float64(s.Size.X), float64(s.Size.Y))}, s.Near
		return foot, s.meetsFrustum(f)
	}
	foot.pixels = s.project(points)
	// A line may be some pixels wide, so what is just outside can still show.
	const margin = 8
	return foot, foot.pixels.Max.X > -margin && foot.pixels.Min.X < float64(s.Size.X+margin) &&
		foot.pixels.Max.Y > -margin && foot.pixels.Min.Y < float64(s.Size.Y+margin)
}

// keptCorners appends the corners of what a cut leaves of a box.
func keptCorners(kept []geom.Vec, corners *[8]geom.Vec, cut *geom.Plane) []geom.Vec {
	var distances [8]float64
	for i, p := range corners {
		distances[i] = cut.Distance(p)
	}
	for i, d := range distances {
		if d > 0 {
			continue
		}
		kept = append(kept, corners[i])
		for axis := range 3 {
			if j := i ^ 1<<axis; distances[j] > 0 {
				kept = append(kept, corners[i].Lerp(corners[j], d/(d-distances[j])))
			}
		}
	}
	return kept
}

func (s *Sight) project(points []geom.Vec) geom.Rect {
	r := geom.EmptyRect()
	for _, p := range points {
		scale := s.scale(-p.Z)
		x, y := s.Center.X+scale*p.X, s.Center.Y+scale*p.Y
		// Plain comparisons are several times as fast as min and max, which mind NaN.
		if x < r.Min.X {
			r.Min.X = x
		}
		if x > r.Max.X {
			r.Max.X = x
		}
		if y < r.Min.Y {
			r.Min.Y = y
		}
		if y > r.Max.Y {
			r.Max.Y = y
		}
	}
	return r
}

// scale returns the pixels that a length of 1 covers at a depth.
func (s *Sight) scale(depth float64) float64 {
	if s.Orthographic {
		return s.Focal
	}
	return s.Focal / depth
}

// meetsFrustum serves for a box that reaches behind the eye, and so has no projection.
func (s *Sight) meetsFrustum(f *eyeBox) bool {
	for _, inward := range [...]geom.Vec{
		{Z: -1},
		{X: s.Focal, Z: -s.Center.X}, {X: -s.Focal, Z: s.Center.X - float64(s.Size.X)},
		{Y: s.Focal, Z: -s.Center.Y}, {Y: -s.Focal, Z: s.Center.Y - float64(s.Size.Y)},
	} {
		if f.center.Dot(inward)+f.reach(inward) < 0 {
			return false
		}
	}
	return true
}
