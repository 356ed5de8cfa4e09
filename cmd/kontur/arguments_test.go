package main

import (
	"strings"
	"testing"
)

func TestArrangeArguments(t *testing.T) {
	for typed, want := range map[string]string{
		"":                                   "view --",
		"model.xml":                          "view -- model.xml",
		"--level -1 -x^2+y":                  "view --level -1 -- -x^2+y",
		"locate m.i -1 -.5 -2e3 --json":      "locate --json -- m.i -1 -.5 -2e3",
		"mesh -o -a.stl --close -z --grid=8": "mesh -o -a.stl --close --grid=8 -- -z",
		"mesh -oa.stl -- --odd":              "mesh -oa.stl -- --odd",
		"mesh a -q":                          "mesh -q -- a",
		"mesh a --tol":                       "mesh --tol",
		"mesh -h":                            "mesh -h --",
		"--json --level 2 mesh a":            "mesh --json --level 2 -- a",
		"--hide mesh a":                      "view --hide mesh -- a",
		"-- mesh":                            "view -- mesh",
		"info info":                          "info -- info",
		"help mesh":                          "help mesh",
	} {
		if got := strings.Join(arrangeArguments(newRootCommand(), strings.Fields(typed)), " "); got != want {
			t.Errorf("%q: got %q, want %q", typed, got, want)
		}
	}
}

func TestEveryCommandHasExamples(t *testing.T) {
	for _, cmd := range newRootCommand().Commands() {
		if ours := !cmd.Hidden && cmd.Name() != "help" && cmd.Name() != "completion"; ours && !strings.Contains(cmd.Example, "kontur ") {
			t.Errorf("%s has no examples", cmd.Name())
		}
	}
}
