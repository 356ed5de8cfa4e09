package mcnp

import "strings"

// Recognises reports whether a file that starts with head is a deck. It asks
// for little, so that a deck with mistakes is told what they are.
func Recognises(head string) bool {
	// The head of a huge deck ends among its cells, or the comments before them,
	// and is told from a table of numbers by its length.
	const long = 1 << 16
	cells, others, comments, sure := 0, 0, 0, false
	_, body, _ := strings.Cut(head, "\n")
	for raw := range strings.Lines(body) {
		l := cleanLine(raw)
		switch words := scan(nil, l.data, 0); {
		case l.isComment:
			comments++
		case len(words) == 0:
		case words[0].text == "read" && includedName(l.data) != "":
			return true
		case looksLikeSurface(words):
			sure = true
		case l.startsCard && looksLikeCell(words):
			cells++
		case l.startsCard:
			others++
		}
		if sure = sure || strings.Contains(strings.ToLower(l.data), "imp:"); sure && cells > 0 {
			return true
		}
	}
	return len(head) > long && (cells > others || others == 0 && comments > 0)
}

// phitsSection returns the line of a "[ Cell ]" or a "[ Surface ]", or 0. PHITS
// has MCNP's cards under such headings, by rules of its own.
func phitsSection(content string) int {
	number := 0
	for line := range strings.Lines(content) {
		number++
		if name, found := strings.CutPrefix(strings.TrimSpace(line), "["); found {
			name, _, _ = strings.Cut(strings.ToLower(strings.ReplaceAll(name, " ", "")), "]")
			if name == "cell" || name == "surface" {
				return number
			}
		}
	}
	return 0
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
