package film

import (
	"cmp"
	"image/color"
	"math"
	"slices"
)

// rgb is a colour with red in its lowest byte.
type rgb uint32

// noColor is that of a pixel which is left clear.
const noColor = ^rgb(0)

func (c rgb) channel(i int) uint8 { return uint8(c >> (8 * i)) }

func straight(c color.RGBA) rgb {
	undo := func(channel uint8) rgb { return min(rgb(channel)*255/rgb(c.A), 255) }
	return undo(c.R) | undo(c.G)<<8 | undo(c.B)<<16
}

type tally struct {
	color rgb
	count float64
}

// quantize picks a palette for some pixels, and returns each pixel's index in it.
// It splits, again and again, the set of colours that has the greatest squared error:
// P. Heckbert's median cut, with X. Wu's choice of the set.
func quantize(pixels []rgb) (palette [clearIndex + 1]rgb, indices []byte) {
	tallies := count(pixels)
	var sets []colorSet
	if len(tallies) > 0 {
		sets = append(sets, newColorSet(tallies))
	}
	for len(sets) > 0 && len(sets) < clearIndex {
		worst := 0
		for i := range sets {
			if sets[i].spread > sets[worst].spread {
				worst = i
			}
		}
		if len(sets[worst].tallies) == 1 {
			break
		}
		low, high := sets[worst].split()
		sets[worst], sets = low, append(sets, high)
	}
	for i, set := range sets {
		palette[i] = set.representative()
	}
	index := map[rgb]byte{noColor: clearIndex}
	for _, t := range tallies {
		index[t.color] = nearest(palette[:len(sets)], t.color)
	}
	indices = make([]byte, len(pixels))
	for i, c := range pixels {
		if i > 0 && c == pixels[i-1] {
			indices[i] = indices[i-1]
		} else {
			indices[i] = index[c]
		}
	}
	return palette, indices
}

// count lists colours in the order of their first pixels.
func count(pixels []rgb) (tallies []tally) {
	places, last, place := map[rgb]int{}, noColor, 0
	for _, c := range pixels {
		if c == noColor {
			continue
		}
		if c != last {
			var known bool
			if place, known = places[c]; !known {
				place, places[c], tallies = len(tallies), len(tallies), append(tallies, tally{color: c})
			}
			last = c
		}
		tallies[place].count++
	}
	return tallies
}

type colorSet struct {
	tallies []tally
	count   float64
	mean    [3]float64
	// spread is the squared error in the channel that has the greatest.
	spread  float64
	channel int
}

func newColorSet(tallies []tally) colorSet {
	set := colorSet{tallies: tallies}
	for _, t := range tallies {
		set.count += t.count
	}
	for channel := range 3 {
		sum, squares := 0.0, 0.0
		for _, t := range tallies {
			value := float64(t.color.channel(channel))
			sum, squares = sum+t.count*value, squares+t.count*value*value
		}
		set.mean[channel] = sum / set.count
		if spread := squares - sum*set.mean[channel]; spread > set.spread {
			set.spread, set.channel = spread, channel
		}
	}
	return set
}

func (s colorSet) split() (low, high colorSet) {
	slices.SortFunc(s.tallies, func(a, b tally) int { return cmp.Compare(a.color.channel(s.channel), b.color.channel(s.channel)) })
	at := max(slices.IndexFunc(s.tallies, func(t tally) bool { return float64(t.color.channel(s.channel)) > s.mean[s.channel] }), 1)
	return newColorSet(s.tallies[:at]), newColorSet(s.tallies[at:])
}

// representative is the mean, unless one colour has most of the pixels: so the
// background and the caps stay exact, and do not flicker.
func (s colorSet) representative() (c rgb) {
	for _, t := range s.tallies {
		if t.count > s.count/2 {
			return t.color
		}
	}
	for channel, mean := range s.mean {
		c |= rgb(math.Round(mean)) << (8 * channel)
	}
	return c
}

func nearest(palette []rgb, c rgb) (index byte) {
	least := math.MaxInt
	for i, entry := range palette {
		r, g, b := int(entry.channel(0))-int(c.channel(0)), int(entry.channel(1))-int(c.channel(1)), int(entry.channel(2))-int(c.channel(2))
		if distance := r*r + g*g + b*b; distance < least {
			least, index = distance, byte(i)
		}
	}
	return index
}
