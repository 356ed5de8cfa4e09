package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
)

func convertCommands() []*cobra.Command {
	return []*cobra.Command{newReliefCommand(), newVoxelCommand()}
}

// checkExtension accepts no output at all, or one whose name ends as it should.
func checkExtension(path, extension string) error {
	if path != "" && !strings.EqualFold(filepath.Ext(path), extension) {
		return fmt.Errorf("%s: the name of the output must end in %s", path, extension)
	}
	return nil
}
