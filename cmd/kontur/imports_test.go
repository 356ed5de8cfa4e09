package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// mayImport is the one-way flow of docs/architecture.md, by top-level folder.
var mayImport = map[string][]string{
	"csg":     {"csg"},
	"mesh":    {"csg", "mesh"},
	"scenes":  {"csg", "mesh", "scenes"},
	"shaders": {"shaders"},
	"gfx":     {"csg", "mesh", "scenes", "shaders", "gfx"},
	"cmd":     {"csg", "mesh", "scenes", "shaders", "gfx", "cmd"},
}

var mayUseC = []string{"gfx/render", "gfx/viewer", "gfx/internal/glwindow"}

func importFault(file, imported string) string {
	top, _, _ := strings.Cut(file, "/")
	if inner, ours := strings.CutPrefix(imported, "kontur/"); ours {
		if to, _, _ := strings.Cut(inner, "/"); !slices.Contains(mayImport[top], to) {
			return "against the flow of data"
		}
	}
	needsC := imported == "C" || strings.HasPrefix(imported, "github.com/go-gl/")
	if needsC && !slices.Contains(mayUseC, path.Dir(file)) {
		return "only " + strings.Join(mayUseC, ", ") + " may use cgo"
	}
	return ""
}

func TestImportRules(t *testing.T) {
	if importFault("csg/a.go", "kontur/mesh") == "" || importFault("gfx/plot/a.go", "C") == "" {
		t.Fatal("the rules let a forbidden import pass")
	}
	project, files := os.DirFS("../.."), 0
	err := fs.WalkDir(project, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" {
			return err
		}
		source, err := fs.ReadFile(project, name)
		if err != nil {
			return err
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
		if err != nil {
			return err
		}
		files++
		for _, spec := range parsed.Imports {
			if fault := importFault(name, strings.Trim(spec.Path.Value, `"`)); fault != "" {
				t.Errorf("%s imports %s: %s", name, spec.Path.Value, fault)
			}
		}
		return nil
	})
	if err != nil || files == 0 {
		t.Fatalf("read %d files: %v", files, err)
	}
}
