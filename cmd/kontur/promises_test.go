package main

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const promisesFile = "testdata/promises.txt"

var promiseNew = flag.Bool("promise", false, "add what is new to "+promisesFile)

// TestPromisesAreKept holds the commands, the flags, the JSON keys and the exported
// names to their list. Nothing may leave it or change, and what is new is put on it
// on purpose.
func TestPromisesAreKept(t *testing.T) {
	offered := promises{}
	offered.addCommand(newRootCommand())
	if err := offered.addSources(os.DirFS("../..")); err != nil {
		t.Fatal(err)
	}
	content, err := os.ReadFile(promisesFile)
	if err != nil {
		t.Fatal(err)
	}
	listed := promises{}
	for line := range strings.Lines(string(content)) {
		if line = strings.TrimSpace(line); !offered[line] {
			t.Errorf("promised, but gone or changed: %s", line)
		}
		listed[line] = true
	}
	for _, line := range slices.Sorted(maps.Keys(offered)) {
		if !listed[line] && !*promiseNew {
			t.Errorf("new; hide it, or promise it for good with -promise: %s", line)
		}
		listed[line] = true
	}
	if *promiseNew {
		if err := os.WriteFile(promisesFile, []byte(strings.Join(slices.Sorted(maps.Keys(listed)), "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// promises is a set of lines, each of which says what a script or a program can rely on.
type promises map[string]bool

func (p promises) add(words ...string) { p[strings.TrimSpace(strings.Join(words, " "))] = true }

func (p promises) addCommand(command *cobra.Command) {
	p.add(command.CommandPath())
	for _, flags := range []*pflag.FlagSet{command.LocalFlags(), command.InheritedFlags()} {
		flags.VisitAll(func(f *pflag.Flag) {
			if p.add(command.CommandPath(), "--"+f.Name); f.Shorthand != "" {
				p.add(command.CommandPath(), "-"+f.Shorthand)
			}
		})
	}
	for _, inner := range command.Commands() {
		p.addCommand(inner)
	}
}

var jsonKey = regexp.MustCompile("`json:\"(\\w+)")

func (p promises) addSources(project fs.FS) error {
	return fs.WalkDir(project, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && slices.Contains([]string{"internal", "testdata"}, entry.Name()) {
			return fs.SkipDir
		}
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(project, name)
		if err != nil {
			return err
		}
		if strings.HasPrefix(name, "cmd/") {
			for _, match := range jsonKey.FindAllSubmatch(source, -1) {
				p.add("kontur --json key", string(match[1]))
			}
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, declaration := range file.Decls {
			p.addDeclaration(path.Dir(name), declaration)
		}
		return nil
	})
}

func (p promises) addDeclaration(folder string, declaration ast.Decl) {
	switch d := declaration.(type) {
	case *ast.FuncDecl:
		if d.Name.IsExported() && d.Recv == nil {
			p.add(folder+"."+d.Name.Name, spelled(d.Type))
		} else if d.Name.IsExported() && token.IsExported(strings.TrimPrefix(spelled(d.Recv.List[0].Type), "*")) {
			p.add(fmt.Sprintf("%s.(%s).%s", folder, spelled(d.Recv.List[0].Type), d.Name.Name), spelled(d.Type))
		}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			switch s := spec.(type) {
			case *ast.TypeSpec:
				if s.Name.IsExported() {
					p.addType(folder+"."+s.Name.Name, s.Type)
				}
			case *ast.ValueSpec:
				for _, name := range s.Names {
					if name.IsExported() {
						p.add(folder+"."+name.Name, d.Tok.String())
					}
				}
			}
		}
	}
}

// addType gives each field of a struct its own line, because more may be added. An
// interface is one line, because a new method would break those who implement it.
func (p promises) addType(name string, definition ast.Expr) {
	structure, isStruct := definition.(*ast.StructType)
	if !isStruct {
		p.add(name, "type", spelled(definition))
		return
	}
	p.add(name, "type struct")
	for _, field := range structure.Fields.List {
		if embedded := spelled(field.Type); field.Names == nil && token.IsExported(embedded[strings.LastIndexAny(embedded, "*.")+1:]) {
			p.add(name, "embeds", embedded)
		}
		for _, fieldName := range field.Names {
			if fieldName.IsExported() {
				p.add(name+"."+fieldName.Name, spelled(field.Type))
			}
		}
	}
}

// spelled writes a type without the names of parameters, which are free to change.
func spelled(expression ast.Expr) string {
	ast.Inspect(expression, func(node ast.Node) bool {
		if function, ok := node.(*ast.FuncType); ok {
			function.Params, function.Results = unnamed(function.Params), unnamed(function.Results)
		}
		return true
	})
	return types.ExprString(expression)
}

func unnamed(parameters *ast.FieldList) *ast.FieldList {
	if parameters == nil {
		return nil
	}
	list := &ast.FieldList{}
	for _, field := range parameters.List {
		list.List = append(list.List, slices.Repeat([]*ast.Field{{Type: field.Type}}, max(len(field.Names), 1))...)
	}
	return list
}
