package formula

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

// layout says where in the room an operation finds each row of a value. A
// stride of zero repeats a value that does not change in that direction.
type layout struct{ start, rowStride, layerStride int }

// job is one operation on layers × rows × lanes values. Its results are packed from start.
type job struct {
	start, layers, rows int
	operands            [3]layout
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
				j.operands[k] = layout{start: t.start(arg), rowStride: lanes * int(min(t.nodes[arg].axes, 1))}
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
