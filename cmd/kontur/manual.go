package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
)

// newManPagesCommand serves installation, so that the man pages are always the help's own text.
func newManPagesCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "man-pages FOLDER",
		Short:  "Write the man pages into a folder",
		Hidden: true,
		Args:   cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			root := cmd.Root()
			root.DisableAutoGenTag = true
			if err := doc.GenManTree(root, &doc.GenManHeader{Source: "kontur " + version, Manual: "User commands"}, args[0]); err != nil {
				return machineError{err}
			}
			return nil
		},
	}
}
