// Package openmc reads the geometry of OpenMC's XML input.
package openmc

import (
	"context"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"kontur/scenes/internal/deck"
	"kontur/scenes/internal/text"
)

// Recognises reports whether a file that starts with head is OpenMC's input.
func Recognises(head string) bool {
	switch rootName(head) {
	case "geometry", "model", "materials", "settings", "tallies", "plots":
		return true
	}
	return false
}

// FileIn returns the model.xml or else the geometry.xml of a folder, or "".
func FileIn(folder string) string { return findFile(folder, "model.xml", "geometry.xml") }

// findFile returns the first of the names that the folder has, in any case.
func findFile(folder string, names ...string) string {
	entries, _ := os.ReadDir(folder) // what cannot be listed is not found
	for _, name := range names {
		found := ""
		for _, entry := range entries {
			if !entry.IsDir() && (entry.Name() == name || found == "" && strings.EqualFold(entry.Name(), name)) {
				found = filepath.Join(folder, entry.Name())
			}
		}
		if found != "" {
			return found
		}
	}
	return ""
}

// Read reads a model.xml, or a geometry.xml with the materials.xml beside it.
func Read(ctx context.Context, path string) (*deck.Deck, error) {
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parse(ctx, path, content)
}

func parse(ctx context.Context, path, content string) (*deck.Deck, error) {
	root, err := parseXML(path, content)
	if err != nil {
		return nil, err
	}
	geometry := root
	if root.name != "geometry" {
		if geometry = root.child("geometry"); geometry == nil {
			return nil, text.Errorf(path, root.at.Line, "<%s> holds no <geometry>; open the model.xml or geometry.xml", root.name)
		}
	}
	result, r := &deck.Deck{}, newReader()
	materials := root.child("materials")
	if root == geometry {
		if beside := findFile(filepath.Dir(path), "materials.xml"); beside != "" {
			result.Files = append(result.Files, beside)
			if materials, err = readXML(beside); err != nil {
				result.Notes = append(result.Notes, err.Error()+"; the materials have no names")
			}
		}
	}
	r.materials = materialNames(materials)
	if result.Model, err = r.readGeometry(ctx, geometry); err != nil {
		return nil, err
	}
	result.Notes = append(result.Notes, r.log.Notes()...)
	return result, nil
}

func readXML(path string) (*element, error) {
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parseXML(path, content)
}

// materialNames has an entry for each material, named or not. It is nil without a list.
func materialNames(materials *element) map[int]string {
	if materials == nil {
		return nil
	}
	names := map[int]string{}
	for _, material := range materials.children {
		word, _ := material.field("id")
		if id, err := strconv.Atoi(word); err == nil && material.name == "material" {
			names[id], _ = material.field("name")
		}
	}
	return names
}
