package ljpeg

import (
	"cmp"
	"math/bits"
)

// ITU-T T.87, annex A: the slopes around a sample choose a context, which corrects
// its prediction and tunes the Golomb code of its error. Flat stretches are runs.

// parameters are those of C.2.4.1.1. Zero stands for the default.
type parameters struct {
	maxValue   int32
	thresholds [3]int32
	reset      int32
}

func (d *decoder) readPresets(body []byte) error {
	if len(body) != 11 || body[0] != 1 {
		return unsupported("JPEG-LS with a palette")
	}
	at := func(i int) int32 { return int32(word(body[1+2*i:])) }
	d.presets = parameters{at(0), [3]int32{at(1), at(2), at(3)}, at(4)}
	return nil
}

func (p parameters) withDefaults(precision int, near int32) parameters {
	p.maxValue, p.reset = cmp.Or(p.maxValue, 1<<precision-1), cmp.Or(p.reset, 64)
	floor := near + 1
	for i, basic := range [3]int32{3, 7, 21} {
		least, slack := int32(i+2), int32(2*i+3)*near
		usual := (min(p.maxValue, 4095)+128)/256*(basic-least) + least + slack
		if p.maxValue < 128 {
			usual = max(least, basic/(256/(p.maxValue+1))+slack)
		}
		if usual > p.maxValue || usual < floor {
			usual = floor
		}
		p.thresholds[i] = cmp.Or(p.thresholds[i], usual)
		floor = p.thresholds[i]
	}
	return p
}

// tally is a context: what is known of the errors in one kind of surroundings.
type tally struct {
	// magnitude and bias are sums over count errors.
	magnitude, bias, count int64
	correction             int32
	negatives              int64 // for the ends of runs
}

// runOrders has the binary logarithm of the length that one bit of a run stands for.
var runOrders = [32]int{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 9, 10, 11, 12, 13, 14, 15}

type lsDecoder struct {
	bitReader
	parameters
	// near is the error that is allowed, and levels how many values an error can have.
	near, levels int32
	// No code is longer than limit bits; the longest end in a plain number of plainBits.
	limit, plainBits int
	regular          [365]tally
	runEnds          [2]tally
	err              error
}

// lsGroup is channels whose samples take turns within a row, and share their runs.
// Their rows have a sample more at each end.
type lsGroup struct {
	rows, above [][]int32
	runIndex    int
}

func (d *decoder) decodeLS(s scan) error {
	const byPixel = 2
	if s.shift > 0 || d.interval > 0 {
		return unsupported("JPEG-LS with restarts or dropped bits")
	}
	near, perGroup := int32(s.first), 1
	if s.second == byPixel {
		perGroup = len(s.channels)
	}
	l, groups := newLSDecoder(d.rest, d.presets.withDefaults(d.precision, near), near), make([]lsGroup, len(s.channels)/perGroup)
	for i := range s.channels {
		g := &groups[i/perGroup]
		g.rows, g.above = append(g.rows, make([]int32, d.Width+2)), append(g.above, make([]int32, d.Width+2))
	}
	for y := range d.Height {
		for i := range groups {
			if err := l.decodeRow(&groups[i]); err != nil {
				return err
			}
			for c, row := range groups[i].rows {
				d.emit(s.channels[i*perGroup+c], y, row[1:d.Width+1])
			}
		}
	}
	d.rest = l.rest
	return nil
}

func newLSDecoder(data []byte, p parameters, near int32) *lsDecoder {
	l := &lsDecoder{bitReader: bitReader{rest: data, stuffsBit: true}, parameters: p, near: near, levels: (p.maxValue+2*near)/(2*near+1) + 1}
	depth := max(2, bits.Len32(uint32(p.maxValue)))
	l.limit, l.plainBits = 2*(depth+max(8, depth)), bits.Len32(uint32(l.levels-1))
	start := tally{magnitude: int64(max(2, (l.levels+32)/64)), count: 1}
	for i := range l.regular {
		l.regular[i] = start
	}
	l.runEnds = [2]tally{start, start}
	return l
}

func (l *lsDecoder) decodeRow(g *lsGroup) error {
	g.rows, g.above = g.above, g.rows
	width, contexts := len(g.rows[0])-2, make([]int32, len(g.rows))
	for c, above := range g.above {
		g.rows[c][0], above[width+1] = above[1], above[width]
	}
	for x := 1; x <= width && l.err == nil; x++ {
		isFlat := true
		for c, above := range g.above {
			contexts[c] = 81*l.grade(above[x+1]-above[x]) + 9*l.grade(above[x]-above[x-1]) + l.grade(above[x-1]-g.rows[c][x-1])
			isFlat = isFlat && contexts[c] == 0
		}
		if isFlat {
			x = l.run(g, x)
			continue
		}
		for c, row := range g.rows {
			left, above, corner := row[x-1], g.above[c][x], g.above[c][x-1]
			row[x] = l.sample(contexts[c], min(max(left+above-corner, min(left, above)), max(left, above)))
		}
	}
	return l.explain(l.err)
}

// grade sorts a slope into the classes from −4 to 4.
func (l *lsDecoder) grade(slope int32) int32 {
	size, class := max(slope, -slope), int32(1)
	if size <= l.near {
		return 0
	}
	for _, threshold := range l.thresholds {
		if size >= threshold {
			class++
		}
	}
	if slope < 0 {
		return -class
	}
	return class
}

// golombOrder returns how many low bits of an error are stored as they are.
func golombOrder(magnitude, count int64) (k int) {
	for count<<k < magnitude {
		k++
	}
	return k
}

func (l *lsDecoder) golomb(k, limit int) int32 {
	zeros, escape := 0, limit-l.plainBits-1
	for zeros <= escape && l.read(1) == 0 {
		zeros++
	}
	var value int64
	if zeros < escape {
		value = int64(zeros)<<k | int64(l.read(k))
	} else {
		value = int64(l.read(l.plainBits)) + 1
	}
	if zeros > escape || value > 2*int64(l.levels) {
		l.err = errCode
		return 0
	}
	return int32(value)
}

// sample decodes one in the regular mode. Mirrored contexts share a tally.
func (l *lsDecoder) sample(context, guess int32) int32 {
	sign := context>>31 | 1
	t := &l.regular[sign*context]
	guess = min(max(guess+sign*t.correction, 0), l.maxValue)
	k := golombOrder(t.magnitude, t.count)
	code := l.golomb(k, l.limit)
	miss := code>>1 ^ -(code & 1) // 0, −1, 1, −2, …
	if l.near == 0 && k == 0 && 2*t.bias <= -t.count {
		miss = -miss - 1
	}
	t.bias, t.magnitude = t.bias+int64(miss*(2*l.near+1)), t.magnitude+int64(max(miss, -miss))
	t.advance(l.reset)
	if t.bias <= -t.count {
		t.bias, t.correction = max(t.bias+t.count, 1-t.count), max(t.correction-1, -128)
	} else if t.bias > 0 {
		t.bias, t.correction = min(t.bias-t.count, 0), min(t.correction+1, 127)
	}
	return l.restore(guess, sign*miss)
}

// advance counts an error, and now and then forgets half of the past.
func (t *tally) advance(reset int32) {
	if t.count == int64(reset) {
		t.magnitude, t.bias, t.negatives, t.count = t.magnitude>>1, t.bias>>1, t.negatives>>1, t.count>>1
	}
	t.count++
}

// restore adds an error that was reduced modulo the number of levels.
func (l *lsDecoder) restore(guess, miss int32) int32 {
	step := 2*l.near + 1
	value := guess + miss*step
	if value < -l.near {
		value += l.levels * step
	} else if value > l.maxValue+l.near {
		value -= l.levels * step
	}
	return min(max(value, 0), l.maxValue)
}

// run repeats the pixel before x, and decodes the one that ends the run. It
// returns the last place that it has filled.
func (l *lsDecoder) run(g *lsGroup, x int) int {
	end := len(g.rows[0]) - 1
	repeat := func(n int) {
		for stop := min(x+n, end); x < stop; x++ {
			for _, row := range g.rows {
				row[x] = row[x-1]
			}
		}
	}
	for l.read(1) == 1 {
		n := 1 << runOrders[g.runIndex]
		if x+n <= end {
			g.runIndex = min(g.runIndex+1, len(runOrders)-1)
		}
		if repeat(n); x == end {
			return end - 1
		}
	}
	if repeat(int(l.read(runOrders[g.runIndex]))); x == end {
		l.err = errCode
		return end - 1
	}
	for c, row := range g.rows {
		row[x] = l.runEnd(row[x-1], g.above[c][x], l.limit-runOrders[g.runIndex]-1, len(g.rows) == 1)
	}
	g.runIndex = max(g.runIndex-1, 0)
	return x
}

// runEnd decodes a sample after a run. One that is alone in its group is known to differ from the run.
func (l *lsDecoder) runEnd(left, above int32, limit int, isAlone bool) int32 {
	guess, sign, level := above, (above-left)>>31|1, int32(0)
	if isAlone && sign*(above-left) <= l.near { // then the error cannot be zero
		guess, sign, level = left, 1, 1
	}
	t := &l.runEnds[level]
	k := golombOrder(t.magnitude+int64(level)*(t.count>>1), t.count)
	code := l.golomb(k, limit)
	miss, isOdd := (code+level+1)/2, (code+level)&1 == 1
	if isOdd == (k != 0 || 2*t.negatives >= t.count) {
		miss = -miss
	}
	if miss < 0 {
		t.negatives++
	}
	t.magnitude += int64(code+1-level) >> 1
	t.advance(l.reset)
	return l.restore(guess, sign*miss)
}
