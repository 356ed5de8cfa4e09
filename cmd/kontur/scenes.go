package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"kontur/scenes"
)

func newScenesCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "scenes [NAME]",
		Short: "List the built-in scenes, or print one as a scene file",
		Example: `  kontur scenes
  kontur scenes cask > mine.toml             a scene file to start from`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeSceneName,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return listScenes(cmd, asJSON)
			}
			var names []string
			for _, b := range scenes.Builtins() {
				if names = append(names, b.Name); b.Name != args[0] {
					continue
				}
				if asJSON {
					return printJSON(cmd, sceneEntry{b.Name, b.Title, b.Source})
				}
				return printResult(cmd, []byte(b.Source))
			}
			return fmt.Errorf("there is no built-in scene %q; there are %s", args[0], strings.Join(names, ", "))
		},
	}
	addJSONFlag(cmd, &asJSON)
	return cmd
}

func completeSceneName(_ *cobra.Command, args []string, typed string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
	for _, b := range scenes.Builtins() {
		if len(args) == 0 && strings.HasPrefix(b.Name, typed) {
			names = append(names, cobra.CompletionWithDesc(b.Name, b.Title))
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

type sceneEntry struct {
	Name   string `json:"name"`
	Title  string `json:"title"`
	Source string `json:"source,omitempty"`
}

func listScenes(cmd *cobra.Command, asJSON bool) error {
	var entries []sceneEntry
	var rows [][]string
	for _, b := range scenes.Builtins() {
		entries, rows = append(entries, sceneEntry{Name: b.Name, Title: b.Title}), append(rows, []string{b.Name, b.Title})
	}
	if asJSON {
		return printJSON(cmd, map[string]any{"scenes": entries})
	}
	return printTable(cmd, rows)
}
