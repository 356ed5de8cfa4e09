package formula

import "kontur/csg/geom"

const (
	// BlockSide is the number of nodes along x and y in a block.
	BlockSide = 8
	// BlockLayers is their number along z.
	BlockLayers = BlockSide + 1
	// BatchSize is the most points that a Batch takes at once.
	BatchSize = 256
)

// Batch evaluates formulas at many points at once, with the processor's vector
// unit. Its values lie within a formula's Range, but may differ from those of At
// in the last bits. Each point's value is independent of the other points.
//
// The zero Batch is ready for use, by one goroutine at a time. The slices that
// it returns are good until its next call.
type Batch struct {
	room []float64
}

// lanes is the length of a row, the unit on which kernels work.
const lanes = BlockSide

// registerSize holds a block or a batch of points.
const registerSize = max(BlockLayers*BlockSide*lanes, BatchSize)

// operand says where in the room an operation finds each row of a value. A
// stride of zero repeats a value that does not change in that direction.
type operand struct{ start, rowStride, layerStride int }

// job is one operation on layers × rows × lanes values. Its results are packed from start.
type job struct {
	start, layers, rows int
	operands            [3]operand
}

func (b *Batch) prepare(t *tape) {
	if need := t.registers * registerSize; len(b.room) < need {
		b.room = make([]float64, need)
	}
}

func (t *tape) start(r ref) int { return int(t.register[r]) * registerSize }

func (b *Batch) row(start int) *[lanes]float64 { return (*[lanes]float64)(b.room[start:]) }

func repeated(x float64) [lanes]float64 { return [lanes]float64{x, x, x, x, x, x, x, x} }

// Values returns f at up to BatchSize points, given by their coordinates.
func (b *Batch) Values(f *Formula, points [3][]float64) []float64 {
	return b.atPoints(f.value, points)[0]
}

// Slopes is Values with the derivatives by x, y and z.
func (b *Batch) Slopes(f *Formula, points [3][]float64) (values []float64, slopes [3][]float64) {
	results := b.atPoints(f.slopes(), points)
	return results[0], [3][]float64(results[1:])
}

func (b *Batch) atPoints(t *tape, points [3][]float64) (results [4][]float64) {
	b.prepare(t)
	count := len(points[0])
	j := job{layers: 1, rows: (count + lanes - 1) / lanes}
	for i := range t.nodes {
		switch n := &t.nodes[i]; n.op {
		case opConst:
			*b.row(t.start(ref(i))) = repeated(n.constant())
		case opX, opY, opZ:
			register := b.room[t.start(ref(i)):][:j.rows*lanes]
			clear(register[copy(register, points[n.op-opX]):])
		default:
			j.start = t.start(ref(i))
			for k, arg := range n.args {
				j.operands[k] = operand{start: t.start(arg), rowStride: lanes * int(min(t.nodes[arg].axes, 1))}
			}
			j.run(n.op, b.room)
		}
	}
	for k, r := range t.results {
		if results[k] = b.room[t.start(r):][:count]; t.nodes[r].axes == 0 {
			for i := range results[k] {
				results[k][i] = t.nodes[r].constant()
			}
		}
	}
	return results
}

// Block is a lattice of points: all combinations of some coordinates.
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

func (t *tape) inBlock(r ref) operand {
	axes := t.nodes[r].axes
	_, rows := extent(axes)
	return operand{t.start(r), int(axes>>1&1) * lanes, int(axes>>2&1) * rows * lanes}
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
			j.operands = [3]operand{t.inBlock(n.args[0]), t.inBlock(n.args[1]), t.inBlock(n.args[2])}
			if n.axes&1 == 0 && !hasKernel(n.op) {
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

// minNarrowed is the shortest tape that is worth shortening.
const minNarrowed = 32

// Within returns Range and IsDefined for a box, and a formula that is the same
// as f there. It is shorter if the box decides enough minima, maxima and conditions.
func (f *Formula) Within(box geom.Box) (narrowed *Formula, values geom.Interval, defined bool) {
	t := f.value
	if !t.hasChoices || len(t.nodes) < minNarrowed {
		result := t.over(box)
		return f, result.Interval, !result.partial
	}
	spans := make([]span, len(t.nodes))
	t.bound(box, spans)
	result := spans[t.results[0]]
	if shorter := t.decided(spans); 4*len(shorter.nodes) <= 3*len(t.nodes) {
		f = newFormula(shorter, f.kind, f.parameters)
	}
	return f, result.Interval, !result.partial
}

// decided returns the tape without the branches that the spans rule out.
func (t *tape) decided(spans []span) *tape {
	nodes, standIn := make([]node, len(t.nodes)), make([]ref, len(t.nodes))
	for i, n := range t.nodes {
		winner := n.op.winner(&spans[n.args[0]], &spans[n.args[1]])
		for k := range n.op.arity() {
			n.args[k] = standIn[n.args[k]]
		}
		if nodes[i], standIn[i] = n, ref(i); winner >= 0 {
			standIn[i] = n.args[winner]
		}
	}
	return newTape(nodes, standIn[t.results[0]])
}

// winner returns which operand is sure to be the result, or −1.
func (o op) winner(a, b *span) int {
	switch least := o == opMin || o == opEither; {
	case o == opSelect && a.Hi <= 0:
		return 2
	case o == opSelect && a.Lo > 0 && !a.partial:
		return 1
	case a.partial || b.partial:
		return -1
	case least && a.Hi < b.Lo, o == opMax && a.Lo > b.Hi:
		return 0
	case least && b.Hi < a.Lo, o == opMax && b.Lo > a.Hi:
		return 1
	}
	return -1
}
