package formula

// Block is a grid of points: all combinations of some coordinates.
type Block struct {
	X, Y [BlockSide]float64
	Z    [BlockLayers]float64
}

// BlockBits has a bit for each point of a block: bit i of [k][j] is for (X[i], Y[j], Z[k]).
type BlockBits [BlockLayers][BlockSide]uint8

// extent returns how many distinct layers and rows a value has in a block. What
// does not depend on y or z is thus computed once for all of them.
func extent(axes uint8) (layers, rows int) {
	return 1 + int(axes>>2&1)*(BlockLayers-1), 1 + int(axes>>1&1)*(BlockSide-1)
}

func (t *tape) inBlock(r ref) layout {
	axes := t.nodes[r].axes
	_, rows := extent(axes)
	return layout{t.start(r), int(axes>>1&1) * lanes, int(axes>>2&1) * rows * lanes}
}

// Below marks the points of a block at which f is less than level.
func (b *Batch) Below(f *Formula, block *Block, level float64, bits *BlockBits) {
	t := f.value
	b.prepare(t)
	var j job
	for i := range t.nodes {
		j.start = t.start(ref(i))
		switch n := &t.nodes[i]; n.op {
		case opConst:
			*b.row(j.start) = repeated(n.constant())
		case opX:
			*b.row(j.start) = block.X
		case opY:
			b.spread(j.start, block.Y[:])
		case opZ:
			b.spread(j.start, block.Z[:])
		default:
			j.layers, j.rows = extent(n.axes)
			j.operands = [3]layout{t.inBlock(n.args[0]), t.inBlock(n.args[1]), t.inBlock(n.args[2])}
			if !n.uses(0) && !hasKernel(n.op) {
				j.runOncePerRow(n.op, b.room)
			} else {
				j.run(n.op, b.room)
			}
		}
	}
	below(b.room, t.inBlock(t.results[0]), level, bits)
}

func (b *Batch) spread(start int, values []float64) {
	for i, x := range values {
		*b.row(start + i*lanes) = repeated(x)
	}
}
