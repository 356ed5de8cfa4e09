package scenes

import (
	"embed"
	"path"
	"regexp"
	"strings"
)

// Each built-in scene is a scene file named NN-name.toml, where NN sets the
// order. None needs another file, so that a printed one works as it is.
//
//go:embed builtin/*.toml
var builtinFiles embed.FS

// Builtin is a scene that comes with the program.
type Builtin struct {
	Name, Title string
	// Source is its scene file.
	Source string
}

var titleLine = regexp.MustCompile(`(?m)^title = "(.*)"`)

// Builtins lists the built-in scenes.
func Builtins() []Builtin {
	entries, _ := builtinFiles.ReadDir("builtin") // embedded files cannot be missing
	list := make([]Builtin, len(entries))
	for i, entry := range entries {
		source, _ := builtinFiles.ReadFile(path.Join("builtin", entry.Name()))
		_, name, _ := strings.Cut(strings.TrimSuffix(entry.Name(), ".toml"), "-")
		list[i] = Builtin{Name: name, Title: name, Source: string(source)}
		if match := titleLine.FindSubmatch(source); match != nil {
			list[i].Title = string(match[1])
		}
	}
	return list
}

func builtinSource(name string) (source string, found bool) {
	for _, b := range Builtins() {
		if b.Name == name {
			return b.Source, true
		}
	}
	return "", false
}

func builtinNames() []string {
	var names []string
	for _, b := range Builtins() {
		names = append(names, b.Name)
	}
	return names
}
