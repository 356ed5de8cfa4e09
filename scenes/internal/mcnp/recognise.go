package mcnp

import "strings"

// Recognises reports whether a file that starts with head is a deck. It asks
// for little, so that a deck with mistakes is told what they are.
func Recognises(head string) bool {
	// A head with this many cell cards may end before the first surface.
	const manyCells = 3
	cells, wordy, surfaces := 0, false, false
	_, body, _ := strings.Cut(head, "\n")
	for raw := range strings.Lines(body) {
		l := cleanLine(raw)
		if l.isComment || l.data == "" {
			continue
		}
		words := scan(nil, l.data, 0)
		switch {
		case len(words) < 2:
		case words[0].text == "read" && includedName(l.data) != "":
			return true
		case looksLikeSurface(words):
			surfaces = true
		case l.startsCard && looksLikeCell(words):
			cells++
		}
		for _, w := range words {
			wordy = wordy || strings.HasPrefix(w.text, "imp:") || cells >= manyCells && (w.text == "fill" || w.text == "u" || w.text == "#")
		}
		if cells > 0 && (surfaces || wordy) {
			return true
		}
	}
	return cells >= manyCells && hasIndentedGeometry(body)
}

// hasIndentedGeometry tells the cells of a huge deck from a table of numbers.
func hasIndentedGeometry(body string) bool {
	for raw := range strings.Lines(body) {
		if l := cleanLine(raw); l.isComment || l.remark != "" || !l.startsCard && strings.ContainsAny(l.data, "(:") {
			return true
		}
	}
	return false
}

func looksLikeCell(words []word) bool {
	if len(words) < 2 {
		return false
	}
	id, isNumber := words[0].integer()
	material, hasMaterial := words[1].integer()
	return isNumber && id > 0 && (words[1].text == "like" || hasMaterial && material >= 0)
}

func looksLikeSurface(words []word) bool {
	_, words = cutBoundaryMark(words)
	for i, w := range words[:min(len(words), 3)] {
		if _, isNumber := w.integer(); !isNumber {
			_, known := valueCounts[family(w.text)]
			return i > 0 && known && i+1 < len(words) && !words[i+1].isName()
		}
	}
	return false
}
