package hidden

import (
	"context"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
)

const (
	// crowd is the count of placed parts above which only those that a ray from the
	// eye meets are drawn, so that the cost follows the picture and not the model.
	crowd = 4000
	// slimmestPart is the width, in points, below which a part in a crowd is not drawn.
	slimmestPart = 1.5
)

// placed is a part where it stands.
type placed struct {
	*member
	place geom.Affine
	isCap bool
}

// candidates returns the parts whose lines are traced.
func (d *drawing) candidates(ctx context.Context) (parts []placed, err error) {
	total := d.caps.parts + d.surfaces.parts
	var numbers []int64 // those of caps come first
	if total > crowd {
		if numbers, err = d.inSight(ctx); err != nil {
			return nil, err
		}
	} else {
		for number := range total {
			numbers = append(numbers, number)
		}
	}
	for _, number := range numbers {
		p := placed{isCap: number < d.caps.parts}
		if p.isCap {
			p.member, p.place = d.caps.part(number)
		} else {
			p.member, p.place = d.surfaces.part(number - d.caps.parts)
		}
		if total <= crowd || p.solid.width > slimmestPart*d.pointSize() {
			parts = append(parts, p)
		}
	}
	return parts, nil
}

// inSight returns the parts that are nearest the eye at some point of the page.
func (d *drawing) inSight(ctx context.Context) ([]int64, error) {
	found := make([][]int64, int(d.Size.Y))
	bounds := d.surfaces.tree.bounds().Union(d.caps.tree.bounds())
	err := work.Each(ctx, "looking", len(found), func(_, y int) error {
		for x := range int(d.Size.X) {
			ray := d.Camera.Ray(geom.V2(float64(x)+0.5, float64(y)+0.5).Scale(float64(d.Pixels.X)/d.Size.X), d.Pixels)
			if d.Camera.Orthographic {
				ray.Origin = ray.At(bounds.Center().Sub(ray.Origin).Dot(ray.Dir) - bounds.Diagonal())
			}
			span := geom.Interval{Hi: math.Inf(1)}
			number := d.caps.cast(ray, &span, true)
			if span = d.kept(ray, span); span.Lo < span.Hi-depthSlack*d.pointSize() {
				if surface := d.surfaces.cast(ray, &span, true); surface >= 0 {
					number = d.caps.parts + surface
				}
			}
			if number >= 0 {
				found[y] = append(found[y], number)
			}
		}
		found[y] = slices.Compact(found[y])
		return nil
	})
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(found...)))), err
}
