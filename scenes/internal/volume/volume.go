// Package volume holds what the readers of scans share: the types of sample,
// the limits, and the reading of samples straight into their place.
package volume

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"kontur/csg/field"
	"kontur/csg/geom"
)

// Volume is a scan as its file gives it.
type Volume struct {
	Dims    [3]int
	Samples *Samples
	// ToWorld takes a sample's index to its place.
	ToWorld geom.Affine
	// Spaced is false if the file gives no spacing, and ToWorld has unit steps.
	Spaced bool
	// A value is Slope·sample + Intercept, unless Slope is 0.
	Slope, Intercept float64
	// Frames counts the volumes in the file, of which this is the first.
	Frames int
	// Space and Unit name the world's axes and its length, where the file does.
	Space, Unit string

	// Files are those read beside the one that was named.
	Files []string
	Notes []string
}

// LeftHanded is the Space of a scan that says no more of its axes than that.
const LeftHanded = "left-handed"

// Notef adds a note for the user.
func (v *Volume) Notef(format string, args ...any) {
	v.Notes = append(v.Notes, fmt.Sprintf(format, args...))
}

// Place sets the step in space along each index, and the first sample's place.
func (v *Volume) Place(steps [3]geom.Vec, origin geom.Vec) {
	v.ToWorld, v.Spaced = geom.Affine{Linear: geom.Mat(steps).Transpose(), Shift: origin}, true
}

// Spacing returns the distance between samples along each index.
func (v *Volume) Spacing() geom.Vec {
	steps := v.ToWorld.Linear.Transpose()
	return geom.V(steps[0].Len(), steps[1].Len(), steps[2].Len())
}

// Respace changes the distance between samples, and keeps their directions.
func (v *Volume) Respace(spacing geom.Vec) {
	steps := v.ToWorld.Linear.Transpose()
	for axis, step := range steps {
		steps[axis] = step.Unit().Scale(spacing.At(axis))
	}
	v.Place(steps, v.ToWorld.Shift)
}

// FlatAxis returns the axis along which the volume is a single slice, or −1.
func (v *Volume) FlatAxis() int { return slices.Index(v.Dims[:], 1) }

// Normal returns the unit vector across the slices that are stacked along an axis.
func (v *Volume) Normal(axis int) geom.Vec {
	steps := v.ToWorld.Linear.Transpose()
	return steps[(axis+1)%3].Cross(steps[(axis+2)%3]).Unit()
}

// slab returns a single slice as two equal ones, half a step to either side of it.
func (v *Volume) slab(axis int) *Volume {
	steps, thick := v.ToWorld.Linear.Transpose(), *v
	if v.ToWorld.Linear.Det() == 0 { // a picture need not have a thickness
		steps[axis] = v.Normal(axis)
	}
	thick.Place(steps, v.ToWorld.Shift.AddScaled(-0.5, steps[axis]))
	run, _ := Count(v.Dims[:axis]...) // it is less than the whole
	thick.Dims[axis], thick.Samples = 2, &Samples{v.Samples.Type, v.Samples.doubled(run)}
	return &thick
}

// Grid returns the volume as a field, over the same samples unless it is a single slice.
func (v *Volume) Grid() (*field.Grid, error) {
	if axis := v.FlatAxis(); axis >= 0 {
		if slices.Contains(v.Dims[axis+1:], 1) {
			return nil, fmt.Errorf("%d×%d×%d samples make a single row, and a scan needs at least a slice", v.Dims[0], v.Dims[1], v.Dims[2])
		}
		v = v.slab(axis)
	}
	if !v.ToWorld.Apply(v.Spacing()).IsFinite() {
		return nil, errors.New("the scan's spacing or origin is not a finite number")
	}
	if rescale := v.Slope + v.Intercept; math.IsNaN(rescale) || math.IsInf(rescale, 0) {
		return nil, errors.New("the scan's slope or intercept is not a finite number")
	}
	grid, err := v.Samples.grid(v.Dims, v.ToWorld)
	if err != nil || v.Slope == 0 {
		return grid, err
	}
	return grid.Rescaled(v.Slope, v.Intercept), nil
}

// maxVoxels is the limit on the samples of a scan: a cube of side 1625.
const maxVoxels int64 = 1 << 32

// Count multiplies the sizes that a header gives, within the limit.
func Count(sizes ...int) (int, error) {
	product := 1.0
	for _, size := range sizes {
		if size < 1 {
			return 0, fmt.Errorf("a size of %d samples is not possible", size)
		}
		product *= float64(size)
	}
	if product > float64(min(maxVoxels, math.MaxInt/8)) {
		return 0, fmt.Errorf("the header claims %.4g samples, more than the limit of %d voxels", product, maxVoxels)
	}
	return int(product), nil
}
