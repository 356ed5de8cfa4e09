package plot

import (
	"fmt"
	"image/color"
	"math"
	"strings"
	"unicode"
	"unicode/utf16"

	"kontur/gfx/internal/stage"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
)

const labelLayer = "labels"

// tables names the layers, and writes them.
func (d *dxf) tables() {
	const white = 7
	names, colors := []string{"0", labelLayer}, map[string]int{"0": white, labelLayer: white}
	for _, label := range d.labels {
		if tint := stage.FlatPaint(d.Scene, d.View, label).Color; tint.A != 0 {
			name := d.layerName(label)
			if d.layers[label] = name; colors[name] == 0 {
				names, colors[name] = append(names, name), colorIndex(tint)
			}
		}
	}
	d.put(0, "SECTION", 2, "TABLES", 0, "TABLE", 2, "LTYPE", 70, 1,
		0, "LTYPE", 2, "CONTINUOUS", 70, 0, 3, "Solid line", 72, 65, 73, 0, 40, 0, 0, "ENDTAB",
		0, "TABLE", 2, "LAYER", 70, len(names))
	for _, name := range names {
		d.put(0, "LAYER", 2, name, 70, 0, 62, colors[name], 6, "CONTINUOUS")
	}
	d.put(0, "ENDTAB", 0, "ENDSEC")
}

// layerName starts with a number, which keeps names apart whatever is lost of the rest.
func (d *dxf) layerName(label mesh.Label) string {
	const longest = 32 // characters, each of which may take 7 of the 255 bytes allowed
	var name string
	switch {
	case isFault(label):
		return kindNames[label.Kind]
	case label.Kind == mesh.Level && len(d.Scene.Fields) > 1:
		return fmt.Sprintf("field_%d_level_%g", label.Field+1, label.Level)
	case label.Kind == mesh.Level:
		return fmt.Sprintf("level_%g", label.Level)
	case label.IsVoid():
		return "void"
	case d.Scene.MaterialName(label.Material) != "":
		name = "_" + d.Scene.MaterialName(label.Material)
	}
	safe := []rune(name)
	for i, char := range safe {
		if !unicode.IsLetter(char) && !unicode.IsDigit(char) && char != '-' || char > math.MaxUint16 {
			safe[i] = '_'
		}
	}
	return fmt.Sprintf("material_%d%s", label.Material, dxfText(string(safe[:min(len(safe), longest)])))
}

// dxfText escapes what is not ASCII, and the characters that start DXF's own codes.
func dxfText(words string) string {
	var text strings.Builder
	for _, unit := range utf16.Encode([]rune(page.OneLine(words))) {
		if unit < unicode.MaxASCII && !strings.ContainsRune(`\^%`, rune(unit)) {
			text.WriteRune(rune(unit))
		} else {
			fmt.Fprintf(&text, `\U+%04X`, unit)
		}
	}
	return text.String()
}

// colorIndex returns the nearest of AutoCAD's colours. From 10 on they go round
// 24 hues, each in five shades, full and then pale; 250 to 255 are greys.
func colorIndex(c color.NRGBA) int {
	r, g, b := float64(c.R)/255, float64(c.G)/255, float64(c.B)/255
	value, chroma := max(r, g, b), max(r, g, b)-min(r, g, b)
	if chroma < 0.1 {
		return 250 + int(math.Round(4*value))
	}
	hue := int(math.Round(math.Atan2(math.Sqrt(3)*(g-b), 2*r-g-b)/(2*math.Pi)*24)+24) % 24
	index := 10 + 10*hue + 2*min(int(math.Round((1-value)/0.2)), 4)
	if chroma < 0.75*value {
		index++
	}
	return index
}
