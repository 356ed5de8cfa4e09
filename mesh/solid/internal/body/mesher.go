package body

import (
	"context"
	"errors"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/solid/internal/boolean"
	"kontur/mesh/solid/internal/soup"
)

var (
	errTooFine = errors.New("it would need too many facets at this accuracy")
	errTooThin = errors.New("it is too thin for its size")
)

// Mesher holds the memory that is reused from one region to the next.
type Mesher struct {
	carver boolean.Carver
	twins  soup.Twins
}

// Result is the mesh of a region, which is nil if the region is empty.
type Result struct {
	Mesh  *mesh.Mesh
	Bulge mesh.Bulge
	// VolumeError estimates by what share the triangles miss the true volume,
	// and Distance how far they are from the true surfaces. Both are 0 if the
	// fineness asked for neither.
	VolumeError, Distance float64
	// Lost, if set, is a place where a formula has a wire or a speck that its grid may have missed.
	Lost *geom.Vec
}

// Mesh returns the surface of a region that lies within a box.
func (m *Mesher) Mesh(ctx context.Context, region csg.Region, box geom.Box, fineness Fineness) (Result, error) {
	result, err := m.refined(ctx, newBody(region, box, fineness, weldShare))
	if result.Mesh != nil || err != nil {
		return result, err
	}
	// A small region may have slipped between the facets that suit a loose box.
	if fineness.VolumeError+fineness.Distance > 0 && slices.ContainsFunc(region.Surfaces(), isCurved) {
		if tight := absorb(region).TightBounds(box); tight.IsEmpty() {
			return Result{}, nil
		} else if tight.Diagonal() < box.Diagonal()/2 {
			return m.Mesh(ctx, region, tight, fineness)
		}
	}
	// A thin one may have been welded shut.
	thickness := longestSpan(region, box) / box.Diagonal()
	if thickness < 4*finestWeldShare {
		return Result{}, nil
	}
	b := newBody(region, box, fineness, finestWeldShare)
	b.isKnownToExist = true
	if result, err = m.refined(ctx, b); result.Mesh == nil && err == nil && thickness > weldShare {
		err = errTooThin
	}
	return result, err
}

// refined meshes a body until it is good enough, or no finer steps can be had.
func (m *Mesher) refined(ctx context.Context, b *body) (best Result, _ error) {
	for round := 0; !b.region.IsNothing(); round++ {
		s, err := m.attempt(ctx, b)
		if err != nil && round > 0 && ctx.Err() == nil {
			break
		} else if err != nil {
			return Result{}, err
		}
		survey := b.survey(s)
		if best = (Result{Lost: b.findLost()}); len(s.Triangles) > 0 {
			best.Mesh, best.VolumeError, best.Distance = b.finish(s), survey.volumeShare(), survey.distance
			if b.fineness.Measure {
				best.Bulge = survey.bulge
			}
		}
		if round == maxRefinements || !b.refine(s, survey, best.Lost != nil, round) {
			break
		}
	}
	return best, nil
}
