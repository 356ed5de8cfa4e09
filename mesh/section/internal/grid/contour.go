package grid

import (
	"context"
	"fmt"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/fill"
)

// Thin is a treatment of several crossings on one side of a tile.
type Thin uint8

// The paper's three treatments.
const (
	Split Thin = iota
	AddLines
	Merge
)

const (
	// maxTiles limits a grid, and maxLines what AddLines makes of it each way.
	maxTiles = 1 << 26
	maxLines = 1 << 11
	// deepestSplit ends the splitting of a tile. What is still not apart then is
	// joined as it is.
	deepestSplit = 8
)

// contour is one run of the method.
type contour struct {
	*Grid
	thin Thin
	// offsets are those of the rows and of the columns, ascending.
	offsets  [2][]float64
	scanned  [2]map[float64]line
	segments []segment
	// lacksLines is set once maxLines has kept a line from being added.
	lacksLines bool
}

// Contour returns the polygons that the crossings on the grid's lines outline.
func (g *Grid) Contour(ctx context.Context, thin Thin) ([]Face, error) {
	if g.Tiles[0]*g.Tiles[1] > maxTiles {
		return nil, fmt.Errorf("a grid of %d×%d passes the limit of %d tiles", g.Tiles[0], g.Tiles[1], maxTiles)
	}
	c := contour{Grid: g, thin: thin, scanned: [2]map[float64]line{{}, {}}}
	for direction := range c.offsets {
		span, count := extent(g.Window, 1-direction), g.Tiles[1-direction]
		for i := range count {
			c.offsets[direction] = append(c.offsets[direction], span.Lo+span.Len()*float64(i)/float64(count))
		}
		c.offsets[direction] = append(c.offsets[direction], span.Hi)
	}
	for more := true; more; more = thin == AddLines && c.addLines() {
		if err := c.scanNewLines(ctx); err != nil {
			return nil, err
		}
	}
	if c.lacksLines {
		g.Warn("the grid has reached the limit of %d lines, and some crossings still share a side of a tile", maxLines)
	}
	if err := c.followTiles(ctx); err != nil {
		return nil, err
	}
	return g.faces, c.fillFaces()
}

func (c *contour) fillFaces() (err error) {
	chords := make([][]fill.Chord, len(c.faces))
	for _, s := range c.segments {
		chords[s.face] = append(chords[s.face], fill.Chord{From: s.from, To: s.to})
	}
	for i := 0; i < len(c.faces) && err == nil; i++ {
		c.faces[i].Face, err = fill.Face(chords[i], 0)
	}
	return err
}

func (c *contour) scanNewLines(ctx context.Context) error {
	for direction, known := range c.scanned {
		if !c.isScanned(direction) {
			continue
		}
		offsets := slices.DeleteFunc(slices.Clone(c.offsets[direction]), func(offset float64) bool {
			_, done := known[offset]
			return done
		})
		runs, err := c.scanAll(ctx, direction, offsets)
		if err != nil {
			return err
		}
		for i, offset := range offsets {
			known[offset] = c.lineOf(runs[i], extent(c.Window, direction))
		}
	}
	return nil
}

// addLines puts a line between each two crossings that share a side, and reports
// whether it has added any.
func (c *contour) addLines() (added bool) {
	for direction := range c.offsets {
		across := &c.offsets[1-direction]
		for _, offset := range c.offsets[direction] {
			crossings := c.scanned[direction][offset].crossings
			for k := 1; k < len(crossings); k++ {
				from, to := crossings[k-1].at, crossings[k].at
				switch i, _ := slices.BinarySearch(*across, from); {
				case (*across)[i] <= to || to-from <= 16*c.Eps:
				case len(*across) >= maxLines:
					c.lacksLines = true
				default:
					*across, added = slices.Insert(*across, i, from/2+to/2), true
				}
			}
		}
	}
	return added
}

// nodes returns the faces at the nodes of a row.
func (c *contour) nodes(v float64) []int32 {
	faces, scanned := make([]int32, len(c.offsets[column])), c.scanned[row][v]
	for i, u := range c.offsets[column] {
		before, _ := scanned.split(u)
		if !c.Rows {
			before, _ = c.scanned[column][u].split(v)
		}
		faces[i] = before.last()
	}
	return faces
}

func (c *contour) side(direction int, offset float64, span geom.Interval, first, last int32) line {
	side := c.between(c.scanned[direction][offset], direction, span, first, last)
	if c.thin != Merge || len(side.crossings) < 2 {
		return side
	}
	merged := line{first: first}
	merged.turn(side.crossings[0].at/2+side.crossings[len(side.crossings)-1].at/2, last, 0)
	return merged
}

func (c *contour) followTiles(ctx context.Context) error {
	us, vs := c.offsets[column], c.offsets[row]
	rowSides := func(v float64, nodes []int32) []line {
		sides := make([]line, len(us)-1)
		for i := range sides {
			sides[i] = c.side(row, v, geom.Interval{Lo: us[i], Hi: us[i+1]}, nodes[i], nodes[i+1])
		}
		return sides
	}
	lowNodes := c.nodes(vs[0])
	lowSides := rowSides(vs[0], lowNodes)
	for j := 1; j < len(vs) && ctx.Err() == nil; j++ {
		highNodes, span := c.nodes(vs[j]), geom.Interval{Lo: vs[j-1], Hi: vs[j]}
		highSides := rowSides(vs[j], highNodes)
		left := c.side(column, us[0], span, lowNodes[0], highNodes[0])
		for i := 1; i < len(us); i++ {
			right := c.side(column, us[i], span, lowNodes[i], highNodes[i])
			t := tile{geom.Rect{Min: geom.V2(us[i-1], span.Lo), Max: geom.V2(us[i], span.Hi)}, [2][2]line{{lowSides[i-1], highSides[i-1]}, {left, right}}}
			c.followWindow(&t)
			c.follow(&t, 0)
			left = right
		}
		lowNodes, lowSides = highNodes, highSides
	}
	return ctx.Err()
}
