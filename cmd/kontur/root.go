package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"
)

// version is set by the Makefile.
var version = "development"

func newRootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "kontur [view] [INPUT]",
		Short: "Show a CSG model or a function f(x,y,z) with its filled section",
		Long: `kontur shows a CSG model or a function f(x,y,z) with its filled section on any plane.

INPUT is an MCNP deck, an OpenMC model, a scene file, a scan or a folder of slices,
a terrain, a mesh, the name of a built-in scene, or a formula.

Exit status: 0 done, 1 check found faults, 2 bad input or usage, 3 the machine failed.`,
		Example: `  kontur                                     the first built-in scene, in a window
  kontur model.xml                           an OpenMC model, cut open
  kontur "x^2 + y^2 - z^2 = 1"               a formula
  kontur section coupling --plane y=-1 -o coupling.svg`,
		Version:                    fmt.Sprintf("%s (%s, %s/%s)", version, runtime.Version(), runtime.GOOS, runtime.GOARCH),
		RunE:                       func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w\nsee \"%s --help\"", err, cmd.CommandPath())
	})
	root.AddCommand(
		newViewCommand(), newDemoCommand(), newRenderCommand(), newSectionCommand(), newMeshCommand(), newInfoCommand(), newScenesCommand(),
		newLocateCommand(), newCheckCommand(), newReliefCommand(), newVoxelCommand(), newManPagesCommand(),
	)
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	return root
}

// oneInput accepts the arguments of a command that takes INPUT alone.
func oneInput(cmd *cobra.Command, args []string) error {
	switch len(args) {
	case 0:
		return fmt.Errorf("%s needs an INPUT: a file, a built-in scene or a formula\nsee \"%s --help\"", cmd.Name(), cmd.CommandPath())
	case 1:
		return nil
	}
	if similar := cmd.Root().SuggestionsFor(args[0]); len(similar) > 0 && cmd.Name() == defaultCommand {
		return fmt.Errorf("there is no command %q; did you mean %q?", args[0], similar[0])
	}
	return fmt.Errorf("%s takes one INPUT, not %d; put quotes around a formula or a name with blanks", cmd.Name(), len(args))
}

// optionalInput is oneInput for a command that also runs with none.
func optionalInput(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	return oneInput(cmd, args)
}
