package ljpeg

import (
	"bytes"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
)

const width, height = 24, 16

// pattern has runs, a smooth slope, the greatest steps, and noise.
func pattern(channel, x, y, bits int) int32 {
	top := int32(1)<<bits - 1
	switch {
	case y < 4 && x == 9*y:
		return top/3 + 1 + int32(channel)
	case y < 4:
		return top/3 + int32(channel)
	case y < 12:
		return int32(x*y+5*x+40*channel) & top
	case y == 12:
		return int32(x%2) << (bits - 1)
	}
	return int32(int64(x+31*y+7*channel)*2654435761>>9) & top
}

// picture is a file in testdata: the pattern, as a command of DCMTK compresses it.
type picture struct {
	channels, bits int
	// slack is the error that the command allows itself.
	slack   int32
	command string
}

var pictures = map[string]picture{
	"predictor1.jpg": {1, 16, 0, "dcmcjpeg +el +sv 1"},
	"predictor2.jpg": {1, 16, 0, "dcmcjpeg +el +sv 2"},
	"predictor3.jpg": {1, 16, 0, "dcmcjpeg +el +sv 3"},
	"predictor4.jpg": {1, 16, 0, "dcmcjpeg +el +sv 4"},
	"predictor5.jpg": {1, 16, 0, "dcmcjpeg +el +sv 5"},
	"predictor6.jpg": {1, 16, 0, "dcmcjpeg +el +sv 6"},
	"predictor7.jpg": {1, 16, 0, "dcmcjpeg +el +sv 7"},
	"shifted.jpg":    {1, 16, 3, "dcmcjpeg +el +pt 2"},
	"colour.jpg":     {3, 8, 0, "dcmcjpeg +e1"},
	"deep.jls":       {1, 16, 0, "dcmcjpls"},
	"twelve.jls":     {1, 12, 0, "dcmcjpls +pc"},
	"presets.jls":    {1, 8, 0, "dcmcjpls +t1 5 +t2 9 +t3 40 +rs 16"},
	"near.jls":       {1, 8, 2, "dcmcjpls +en +md 2"},
	"rows.jls":       {3, 8, 0, "dcmcjpls +il"},
	"pixels.jls":     {3, 8, 0, "dcmcjpls +is"},
}

func load(t testing.TB, name string) []byte {
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func discard(int, int, []int32) {}

func TestPicturesOfAnotherEncoder(t *testing.T) {
	for name, c := range pictures {
		t.Run(name, func(t *testing.T) {
			if *remake {
				c.write(t, name)
			}
			data, format, count := load(t, name), Format{width, height, c.channels, 16}, 0
			err := Decode(data, format, func(channel, y int, samples []int32) {
				for x, got := range samples {
					if want := pattern(channel, x, y, c.bits); max(got-want, want-got) > c.slack {
						t.Fatalf("channel %d at %d,%d: got %d, want %d", channel, x, y, got, want)
					}
					count++
				}
			})
			if want := width * height * c.channels; err != nil || count != want {
				t.Fatalf("got %d samples and %v, want %d", count, err, want)
			}
			const trailer = 4 // the end marker, and padding around it
			for end := 3; end < len(data)-trailer; end += 7 {
				if err := Decode(data[:end], format, discard); !errors.Is(err, io.ErrUnexpectedEOF) {
					t.Fatalf("the first %d of %d bytes: got %v, want an early end", end, len(data), err)
				}
			}
		})
	}
}

// restarting is 2×2 bytes, with a restart at each row. The code of a difference of 0 bits is 0, and that of 2 bits 10.
var restarting = []byte("\xff\xd8\xff\xc3\x00\x0b\x08\x00\x02\x00\x02\x01\x01\x11\x00" +
	"\xff\xc4\x00\x15\x00\x01\x01" + strings.Repeat("\x00", 14) + "\x00\x02" +
	"\xff\xdd\x00\x04\x00\x02\xff\xda\x00\x08\x01\x01\x00\x02\x00\x00" +
	"\xb7\xff\xd0\x47\xff\xd9") // +3 and 0; then 0 and −3

func TestARestartForgetsTheRowAbove(t *testing.T) {
	var got []int32
	err := Decode(restarting, Format{2, 2, 1, 8}, func(_, _ int, samples []int32) { got = append(got, samples...) })
	if want := []int32{131, 131, 128, 125}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v and %v, want %v", got, err, want)
	}
}

func TestFaults(t *testing.T) {
	changed := func(from, to string) []byte { return bytes.Replace(restarting, []byte(from), []byte(to), 1) }
	small := Format{2, 2, 1, 8}
	for want, c := range map[string]struct {
		data   []byte
		format Format
	}{
		"where 3×2×1":               {restarting, Format{3, 2, 1, 8}},
		"samples of 16 bits":        {load(t, "deep.jls"), Format{width, height, 1, 8}},
		"lossy":                     {changed("\xff\xc3", "\xff\xc0"), small},
		"restart marker is missing": {changed("\xff\xd0", "\xff\xd1"), small},
		"no valid code":             {changed("\xb7", "\xc0"), small},
		"malformed":                 {changed("\xff\xc4", "\xff\xfe"), small},
	} {
		if err := Decode(c.data, c.format, discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for name, c := range pictures {
		f.Add(load(f, name), c.channels == 3)
	}
	f.Fuzz(func(t *testing.T, data []byte, inColour bool) {
		format, count := Format{width, height, 1, 16}, 0
		if inColour {
			format.Channels = 3
		}
		err := Decode(data, format, func(_, _ int, samples []int32) { count += len(samples) })
		if err == nil && count != width*height*format.Channels {
			t.Errorf("got %d samples and no error", count)
		}
	})
}
