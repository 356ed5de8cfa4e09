package section

import (
	"context"
	"fmt"
	"sync/atomic"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
	"kontur/mesh/section/internal/arc"
	"kontur/mesh/section/internal/story"
	"kontur/mesh/section/internal/trapezoid"
)

// maxVertices limits the vertices that are stored.
const maxVertices = 1 << 25

// modelCut is what the jobs of one cut share.
type modelCut struct {
	model    *csg.Model
	plane    geom.Plane
	eps      float64 // the resolution
	spacing  arc.Spacing
	vertices atomic.Int64
	stories  story.Finder
	// doubts has those of all finished jobs, in their order.
	doubts []trapezoid.Doubt
	// tentative makes the first doubt end the cut, with errDoubt.
	tentative bool
}

// spend counts new vertices against the limit.
func (c *modelCut) spend(vertices int) error {
	if c.vertices.Add(int64(vertices)) > maxVertices {
		return fmt.Errorf("the section passes the limit of %d vertices: use a larger tolerance or a smaller window", maxVertices)
	}
	return nil
}

// job is a group to draw: what a cell shows within a convex border.
type job struct {
	key    jobKey
	cell   *csg.Cell // nil for the whole model
	frame  arc.Frame // in the frame of the cell's region
	border mesh.Ring
	group  *Group
	doubts []trapezoid.Doubt
}

// jobKey is the same for jobs that give the same group.
type jobKey struct {
	// One of these is what is shown.
	cell     *csg.Cell
	universe *csg.Universe
	// numbers are the plane's place in the universe and the border, rounded to eps.
	numbers string
}

// cutAll draws the root, then the distinct groups that it places, then those that
// they place. Equal groups are found between the rounds, in a fixed order, so the
// result does not depend on the number of cores.
func (c *modelCut) cutAll(ctx context.Context, border mesh.Ring) (*Group, error) {
	root := &job{frame: arc.Frame(c.plane), border: border, group: &Group{}}
	groups := map[jobKey]*Group{}
	for round := []*job{root}; len(round) > 0; {
		drawings := make([]placements, len(round))
		err := work.Each(ctx, "cutting", len(round), func(_, i int) (err error) {
			drawings[i], err = c.draw(ctx, round[i])
			return err
		})
		if err != nil {
			return nil, err
		}
		var next []*job
		for i, placed := range drawings {
			for _, j := range placed.jobs {
				if j.group = groups[j.key]; j.group == nil {
					j.group = &Group{}
					groups[j.key], next = j.group, append(next, j)
				}
			}
			round[i].group.Instances = placed.instances()
			c.doubts = append(c.doubts, round[i].doubts...)
		}
		round = next
	}
	return root.group, nil
}
