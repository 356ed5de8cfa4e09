package main

import (
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"kontur/csg/check"
	"kontur/scenes"
)

type checkCommand struct {
	input  *scenes.Options
	tol    float64
	asJSON bool
}

func newCheckCommand() *cobra.Command {
	c := &checkCommand{}
	cmd := &cobra.Command{
		Use:   "check INPUT",
		Short: "Find the overlaps and gaps of a model; the exit status is 1 if it has any",
		Example: `  kontur check cask
  kontur check deck.i --tol 1e-4             pass over what is thinner
  kontur check core.xml --box -20,-20,0,20,20,50 --json`,
		Args: oneInput,
		RunE: c.run,
	}
	addFlag(cmd, &c.tol, "tol", "T", "pass over faults thinner than this (default: only rounding error)", parsePositive)
	addJSONFlag(cmd, &c.asJSON)
	c.input = addInputFlags(cmd)
	return cmd
}

func (c *checkCommand) run(cmd *cobra.Command, args []string) error {
	clock := startClock()
	// The box says where to look, and must not change the model as it does a scene file's.
	input := *c.input
	input.Box = nil
	scene, err := openModel(cmd, args[0], &input)
	if err != nil {
		return err
	}
	clock.opened(scene)
	model := scene.Model
	found, err := check.Model(cmd.Context(), model, check.Options{Box: c.input.Box, Tol: c.tol})
	if err != nil {
		return err
	}
	clock.lap(&clock.Compute)

	report := newCheckReport(found, c.sectionCommand(args[0]))
	if report.Seconds = clock; c.asJSON {
		err = printJSON(cmd, report)
	} else {
		err = printResult(cmd, report.text(model))
	}
	if len(report.Doubts) > 0 {
		note(cmd, "the search gave up in %s; a smaller --box or a larger --tol may settle them", counted(len(report.Doubts), "place"))
	}
	if err == nil && len(found.Faults) > 0 {
		return errFaults
	}
	return err
}

// sectionCommand returns the start of a command that cuts the same model.
func (c *checkCommand) sectionCommand(input string) string {
	if strings.HasPrefix(input, "-") {
		input = "./" + input
	}
	command := "kontur section " + shellWord(input)
	for _, name := range slices.Sorted(maps.Keys(c.input.Set)) {
		command += " --set " + shellWord(name+"="+exactNumbers(c.input.Set[name]))
	}
	return command
}
