package scenes

import (
	"encoding/json"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"kontur/csg/geom"
)

// habit is one way in which editors and people save the same text.
type habit struct {
	word     string
	encoding encoding.Encoding
	edit     *strings.Replacer
	// careless drops the last newline, and puts the extension in upper case.
	careless bool
}

func habits() map[string]habit {
	same, windows := strings.NewReplacer(), strings.NewReplacer("\n", "\r\n")
	return map[string]habit{
		"byte-order mark":     {"оболочка", unicode.UTF8BOM, same, false},
		"UTF-16LE":            {"оболочка", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), windows, false},
		"UTF-16BE":            {"оболочка", unicode.UTF16(unicode.BigEndian, unicode.UseBOM), same, false},
		"UTF-16 with no mark": {"béton", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), same, false},
		"Latin-1":             {"béton", charmap.ISO8859_1, same, false},
		"Windows-1251":        {"оболочка", charmap.Windows1251, windows, false},
		"tabs":                {"béton", unicode.UTF8, strings.NewReplacer("     ", "\t", " 0 ", "\t0\t", " = ", "\t=\t"), false},
		"trailing blanks":     {"béton", unicode.UTF8, strings.NewReplacer("\n", "  \n"), false},
		"careless":            {"béton", unicode.UTF8, same, true},
	}
}

// save writes the files into a new folder, and returns the path of the first.
func (h habit) save(t *testing.T, files []txtar.File) (first string) {
	folder := filepath.Join(t.TempDir(), "мои файлы")
	if err := os.Mkdir(folder, 0o777); err != nil {
		t.Fatal(err)
	}
	for i, file := range files {
		name, data, extension := path.Base(file.Name), file.Data, path.Ext(file.Name)
		if extension != ".raw" && extension != ".bil" {
			content := h.edit.Replace(strings.ReplaceAll(string(data), "WORD", h.word))
			if h.careless {
				content = strings.TrimSuffix(content, "\n")
			}
			var err error
			if data, err = h.encoding.NewEncoder().Bytes([]byte(content)); err != nil {
				t.Fatal(err)
			}
		}
		if i == 0 {
			if h.careless {
				name = strings.TrimSuffix(name, extension) + strings.ToUpper(extension)
			}
			first = filepath.Join(folder, name)
		}
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return first
}

// digest holds all that a reader could get wrong: sizes, values, names and a slanted section.
func digest(t *testing.T, input string) string {
	s, err := Open(t.Context(), input, Options{})
	if err != nil {
		t.Fatal(err)
	}
	cut, err := s.Section(t.Context(), geom.PlaneThrough(s.Box.Center(), geom.V(1, 2, 3)), CutOptions{})
	if err != nil {
		t.Fatal(err)
	}
	facts := map[string]any{}
	for _, fact := range s.Facts {
		facts[fact.Key] = fact.Value
	}
	encoded, err := json.Marshal([]any{s.Kind, s.Box, facts, cut.Totals()})
	if err != nil {
		t.Fatal(err)
	}
	// A scan or a mesh is named after its file.
	return strings.ReplaceAll(string(encoded), filepath.Base(input), "")
}

func TestEveryTextFormatReadsTheSameHoweverItIsSaved(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/text-formats.txtar")
	if err != nil || len(archive.Files) == 0 {
		t.Fatal("no samples: ", err)
	}
	samples := map[string][]txtar.File{}
	for _, file := range archive.Files {
		samples[path.Dir(file.Name)] = append(samples[path.Dir(file.Name)], file)
	}
	for format, files := range samples {
		for name, h := range habits() {
			t.Run(fmt.Sprint(format, ", ", name), func(t *testing.T) {
				plain := habit{word: h.word, encoding: unicode.UTF8, edit: strings.NewReplacer()}
				if got, want := digest(t, h.save(t, files)), digest(t, plain.save(t, files)); got != want {
					t.Errorf("got  %s\nwant %s", got, want)
				}
			})
		}
	}
}
