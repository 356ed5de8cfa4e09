package plot

import (
	"bufio"
	"context"
	"fmt"
	"strconv"

	"kontur/csg/geom"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
	"kontur/mesh/section"
)

// maxFlatVertices is how large a DXF file may grow before repeated groups become
// blocks. Programs for maps merge a block's layers, so blocks are a last resort.
const maxFlatVertices = 1_000_000

// dxf writes release 12 of the format, which every CAD program reads.
type dxf struct {
	*bufio.Writer
	*subject
	layers map[mesh.Label]string // none for what is hidden
	blocks map[*section.Group]int
}

// put writes group codes and their values, in turn.
func (d *dxf) put(pairs ...any) {
	for _, value := range pairs {
		fmt.Fprintln(d, value)
	}
}

// point writes the group code of x, and that of y which is 10 more.
func (d *dxf) point(code int64, p geom.Vec2) {
	text := d.AvailableBuffer()
	for i, x := range [2]float64{p.X, p.Y} {
		text = append(strconv.AppendInt(text, code+10*int64(i), 10), '\n')
		text = append(strconv.AppendFloat(text, x, 'g', -1, 64), '\n')
	}
	_, _ = d.Write(text) // an error stays in the buffer until it is flushed
}

func (s *subject) writeDXF(ctx context.Context, w *bufio.Writer) error {
	d := &dxf{Writer: w, subject: s, layers: map[mesh.Label]string{}, blocks: map[*section.Group]int{}}
	window := s.shownWindow()
	d.put(0, "SECTION", 2, "HEADER", 9, "$ACADVER", 1, "AC1009", 9, "$EXTMIN")
	d.point(10, window.Min)
	d.put(9, "$EXTMAX")
	d.point(10, window.Max)
	d.put(0, "ENDSEC")
	d.tables()
	d.put(0, "SECTION", 2, "BLOCKS")
	if s.vertices > maxFlatVertices {
		d.define(ctx, s.Root)
	}
	d.put(0, "ENDSEC", 0, "SECTION", 2, "ENTITIES")
	d.group(ctx, s.Root, geom.Vec2{})
	if s.Labels {
		scale := frameSide / max(window.Size().X, window.Size().Y)
		tags, err := style{subject: s}.tags(ctx, scale)
		if err != nil {
			return err
		}
		for _, t := range tags {
			d.put(0, "TEXT", 8, labelLayer, 40, page.CapHeight*t.Size/scale, 1, dxfText(t.Words), 72, 1, 73, 2)
			d.point(10, t.at)
			d.point(11, t.at)
		}
	}
	d.put(0, "ENDSEC", 0, "EOF")
	return ctx.Err()
}

// define writes a block for each group in g, after the blocks that it uses.
func (d *dxf) define(ctx context.Context, g *section.Group) {
	for _, instance := range g.Instances {
		if d.blocks[instance.Group] != 0 {
			continue
		}
		d.define(ctx, instance.Group)
		d.blocks[instance.Group] = len(d.blocks) + 1
		d.put(0, "BLOCK", 8, 0, 2, fmt.Sprint("group_", len(d.blocks)), 70, 0, 10, 0, 20, 0)
		d.group(ctx, instance.Group, geom.Vec2{})
		d.put(0, "ENDBLK", 8, 0)
	}
}

func (d *dxf) group(ctx context.Context, g *section.Group, shift geom.Vec2) {
	for _, region := range g.Regions {
		if layer := d.layers[region.Label]; layer != "" && ctx.Err() == nil {
			d.region(&region, layer, shift)
		}
	}
	for _, instance := range g.Instances {
		if block := d.blocks[instance.Group]; block != 0 {
			d.put(0, "INSERT", 8, 0, 2, fmt.Sprint("group_", block))
			d.point(10, shift.Add(instance.Shift))
		} else {
			d.group(ctx, instance.Group, shift.Add(instance.Shift))
		}
	}
}

func (d *dxf) region(region *section.Region, layer string, shift geom.Vec2) {
	const closed = 1
	vertex := "0\nVERTEX\n8\n" + layer + "\n"
	for _, polygon := range region.Polygons {
		for _, ring := range polygon.Rings() {
			d.put(0, "POLYLINE", 8, layer, 66, 1, 10, 0, 20, 0, 70, closed)
			for _, p := range ring {
				fmt.Fprint(d, vertex)
				d.point(10, p.Add(shift))
			}
			d.put(0, "SEQEND", 8, layer)
		}
	}
	for _, beam := range region.Beams {
		d.put(0, "LINE", 8, layer)
		d.point(10, beam[0].Add(shift))
		d.point(11, beam[1].Add(shift))
	}
}
