package formula

// eachRow visits the rows of a job's result with those of its operands.
func (j *job) eachRow(room []float64, visit func(result, a, b, c *[lanes]float64)) {
	result := j.start
	for layer := range j.layers {
		for row := range j.rows {
			visit((*[lanes]float64)(room[result:]),
				j.operands[0].row(room, layer, row), j.operands[1].row(room, layer, row), j.operands[2].row(room, layer, row))
			result += lanes
		}
	}
}

func (o *layout) row(room []float64, layer, row int) *[lanes]float64 {
	return (*[lanes]float64)(room[o.start+layer*o.layerStride+row*o.rowStride:])
}

// runPlain does a job on any processor.
func (j *job) runPlain(o op, room []float64) {
	j.eachRow(room, func(result, a, b, c *[lanes]float64) {
		switch o { // the commonest operations are spared a call per lane
		case opAdd:
			for i := range result {
				result[i] = a[i] + b[i]
			}
		case opSub:
			for i := range result {
				result[i] = a[i] - b[i]
			}
		case opMul:
			for i := range result {
				result[i] = a[i] * b[i]
			}
		case opSquare:
			for i := range result {
				result[i] = a[i] * a[i]
			}
		default:
			for i := range result {
				result[i] = o.apply(a[i], b[i], c[i])
			}
		}
	})
}

// runOncePerRow does a job whose operands are the same all along each row.
func (j *job) runOncePerRow(o op, room []float64) {
	j.eachRow(room, func(result, a, b, c *[lanes]float64) { *result = repeated(o.apply(a[0], b[0], c[0])) })
}

func belowPlain(room []float64, values layout, level float64, bits *BlockBits) {
	for layer := range bits {
		for row := range bits[layer] {
			var marks uint8
			for i, value := range values.row(room, layer, row) {
				if value < level {
					marks |= 1 << i
				}
			}
			bits[layer][row] = marks
		}
	}
}
