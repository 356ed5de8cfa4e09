//go:build !amd64 || purego

package formula

func hasKernel(op) bool { return false }

func (j *job) run(o op, room []float64) { j.runPlain(o, room) }

func below(room []float64, values layout, level float64, bits *BlockBits) {
	belowPlain(room, values, level, bits)
}
