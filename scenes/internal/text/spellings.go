package text

import (
	"slices"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// Spellings returns what a file's name, read from a text, may be on the disk, the
// likeliest first. A short name does not tell which 8-bit encoding it is in, an
// archive may be unpacked with no recoding, and macOS keeps accents apart.
func Spellings(name string) []string {
	all := []string{name, norm.NFC.String(name), norm.NFD.String(name)}
	pages := [2]*charmap.Charmap{charmap.Windows1251, charmap.Windows1252}
	for i, page := range pages {
		if raw, err := page.NewEncoder().String(name); err == nil {
			other, _ := pages[1-i].NewDecoder().String(raw) // every byte has a reading
			all = append(all, other, raw)
		}
	}
	return slices.Compact(all)
}
