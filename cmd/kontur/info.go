package main

import (
	"fmt"
	"math"
	"reflect"
	"strings"

	"github.com/spf13/cobra"

	"kontur/scenes"
)

func newInfoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info INPUT",
		Short: "Tell what was read",
		Example: `  kontur info cask
  kontur info head.nrrd --json`,
		Args: oneInput,
	}
	var asJSON bool
	addJSONFlag(cmd, &asJSON)
	options := addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		clock := startClock()
		scene, err := openScene(cmd, args[0], options)
		if err != nil {
			return err
		}
		clock.opened(scene)
		if !asJSON {
			return printTable(cmd, infoRows(scene))
		}
		result := map[string]any{"seconds": clock, "notes": append([]string{}, scene.Notes...)}
		for _, fact := range sceneFacts(scene) {
			if x, ok := fact.Value.(float64); ok && (math.IsNaN(x) || math.IsInf(x, 0)) {
				fact.Value = nil // JSON has no such numbers
			}
			result[fact.Key] = fact.Value
		}
		return printJSON(cmd, result)
	}
	return cmd
}

func sceneFacts(s *scenes.Scene) []scenes.Fact {
	facts := []scenes.Fact{{Key: "kind", Value: s.Kind}, {Key: "title", Value: s.Title}, {Key: "bounds", Value: s.Bounds().Array()}}
	facts = append(facts, s.Facts...)
	var levels []float64
	for _, f := range s.Fields {
		levels = append(levels, f.Levels...)
	}
	parameters := map[string]float64{}
	for _, p := range s.Parameters {
		parameters[p.Name] = p.Value
	}
	for _, list := range []scenes.Fact{{Key: "levels", Value: levels}, {Key: "parameters", Value: parameters}, {Key: "files", Value: s.Files}} {
		if reflect.ValueOf(list.Value).Len() > 0 {
			facts = append(facts, list)
		}
	}
	if len(s.Slides) > 0 {
		facts = append(facts, scenes.Fact{Key: "slides", Value: len(s.Slides)})
	}
	return facts
}

func infoRows(s *scenes.Scene) [][]string {
	var rows [][]string
	for _, fact := range sceneFacts(s) {
		text := formatFact(fact.Value)
		switch {
		case fact.Key == "bounds":
			text = formatBox(s.Bounds())
		case fact.Key == "files" && len(s.Files) > 3:
			text = fmt.Sprintf("%s and %d more", s.Files[0], len(s.Files)-1)
		case fact.Key == "parameters":
			var words []string
			for _, p := range s.Parameters {
				words = append(words, p.Name+"="+formatNumber(p.Value))
			}
			text = strings.Join(words, ", ")
		}
		rows = append(rows, []string{strings.ReplaceAll(fact.Key, "_", " "), text})
	}
	return rows
}

func formatFact(value any) string {
	switch v := reflect.ValueOf(value); v.Kind() {
	case reflect.Invalid:
		return "none"
	case reflect.Pointer:
		if v.IsNil() {
			return "none"
		}
		return formatFact(v.Elem().Interface())
	case reflect.Float32, reflect.Float64:
		return formatNumber(v.Float())
	case reflect.Slice, reflect.Array:
		words := make([]string, v.Len())
		for i := range words {
			words[i] = formatFact(v.Index(i).Interface())
		}
		return strings.Join(words, ", ")
	}
	return fmt.Sprint(value)
}
