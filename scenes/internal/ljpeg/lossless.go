package ljpeg

import "errors"

// ITU-T T.81, annex H: each sample is a prediction from its neighbours, plus a
// difference whose length in bits has a Huffman code.

const longestCode = 16

// huffman is a canonical code. Those of n bits are the numbers below end[n] that
// start with no shorter code, and code c stands for symbols[c+offset[n]].
type huffman struct {
	end, offset [longestCode + 1]int32
	symbols     []byte
}

func (d *decoder) readTables(body []byte) error {
	for len(body) > 0 {
		if len(body) <= longestCode {
			return errHeader
		}
		h, code, count := &huffman{}, int32(0), int32(0)
		for n := 1; n <= longestCode; n++ {
			h.offset[n] = count - code
			code, count = code+int32(body[n]), count+int32(body[n])
			h.end[n], code = code, 2*code
		}
		symbols := body[1+longestCode:]
		if int(count) > len(symbols) {
			return errHeader
		}
		if h.symbols = symbols[:count]; int(body[0]) < len(d.tables) { // the others serve lossy pictures
			d.tables[body[0]] = h
		}
		body = symbols[count:]
	}
	return nil
}

var errCode = errors.New("a sample has no valid code")

func (h *huffman) difference(r *bitReader) (int32, error) {
	ahead := r.peek(longestCode)
	for n := 1; n <= longestCode; n++ {
		code := ahead >> (longestCode - n)
		if code >= h.end[n] {
			continue
		}
		r.skip(n)
		switch length := int(h.symbols[code+h.offset[n]]); {
		case length == 0:
			return 0, nil
		case length == 16:
			return 1 << 15, nil
		case length < 16:
			value := r.read(length)
			if value>>(length-1) == 0 {
				value -= 1<<length - 1
			}
			return value, nil
		}
		break
	}
	return 0, errCode
}

// predict is table H.1.
func predict(predictor int, left, above, corner int32) int32 {
	switch predictor {
	case 1:
		return left
	case 2:
		return above
	case 3:
		return corner
	case 4:
		return left + above - corner
	case 5:
		return left + (above-corner)>>1
	case 6:
		return above + (left-corner)>>1
	}
	return (left + above) >> 1
}

// plane is one channel of a scan.
type plane struct {
	code       *huffman
	row, above []int32
}

func (d *decoder) decodeLossless(s scan) error {
	planes := make([]plane, len(s.channels))
	for i, table := range s.tables {
		planes[i] = plane{d.tables[table>>4&3], make([]int32, d.Width), make([]int32, d.Width)}
		if planes[i].code == nil || s.first < 1 || s.first > 7 {
			return errHeader
		}
	}
	if d.interval%d.Width != 0 {
		return unsupported("restarts within a row")
	}
	r, shifted := &bitReader{rest: d.rest}, make([]int32, d.Width)
	for y := range d.Height {
		restarts := y > 0 && d.interval > 0 && y%(d.interval/d.Width) == 0
		if restarts {
			d.rest = r.rest
			if marker, err := d.marker(); err != nil {
				return err
			} else if int(marker) != firstRestart+(y/(d.interval/d.Width)-1)%8 {
				return errors.New("a restart marker is missing")
			}
			r = &bitReader{rest: d.rest}
		}
		if err := r.explain(decodeRow(r, planes, s.first, y == 0 || restarts, 1<<(d.precision-s.shift-1))); err != nil {
			return err
		}
		for i := range planes {
			p := &planes[i]
			for x, sample := range p.row {
				shifted[x] = sample << s.shift
			}
			d.emit(s.channels[i], y, shifted)
			p.row, p.above = p.above, p.row
		}
	}
	d.rest = r.rest
	return nil
}

// decodeRow starts a row that has none above it from middle.
func decodeRow(r *bitReader, planes []plane, predictor int, isFirst bool, middle int32) error {
	for x := range planes[0].row {
		for i := range planes {
			p, guess := &planes[i], middle
			switch {
			case x > 0 && isFirst:
				guess = p.row[x-1]
			case x > 0:
				guess = predict(predictor, p.row[x-1], p.above[x], p.above[x-1])
			case !isFirst:
				guess = p.above[0]
			}
			difference, err := p.code.difference(r)
			if err != nil {
				return err
			}
			p.row[x] = (guess + difference) & 0xffff
		}
	}
	return nil
}
