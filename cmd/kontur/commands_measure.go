package main

import "github.com/spf13/cobra"

func measureCommands() []*cobra.Command {
	return []*cobra.Command{newSectionCommand(), newMeshCommand(), newInfoCommand(), newScenesCommand()}
}
