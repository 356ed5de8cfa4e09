package main

import (
	"encoding/json"
	"errors"
	"math"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"kontur": main}) }

// TestScripts runs the scripts in testdata/script against the real program.
func TestScripts(t *testing.T) {
	if testing.Short() {
		t.Skip("starts the program many times")
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			project, err := filepath.Abs("../..")
			env.Setenv("PROJECT", project)
			return err
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": statusCommand, "json": jsonCommand},
	})
}

// statusCommand is "status N PROGRAM ARGS…": it runs the program and wants exit status N.
func statusCommand(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// jsonCommand is "json PATH WANT [RELATIVE-ERROR]" on the last output. PATH is
// like regions.0.area, and a last step of "len" counts a list.
func jsonCommand(ts *testscript.TestScript, _ bool, args []string) {
	var value any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &value))
	for step := range strings.SplitSeq(args[0], ".") {
		value = jsonStep(ts, value, step)
	}
	if len(args) == 2 {
		got, err := json.Marshal(value)
		if ts.Check(err); strings.Trim(string(got), `"`) != args[1] {
			ts.Fatalf("%s = %s, want %s", args[0], got, args[1])
		}
		return
	}
	want, err := strconv.ParseFloat(args[1], 64)
	ts.Check(err)
	tolerance, err := strconv.ParseFloat(args[2], 64)
	ts.Check(err)
	if got, ok := value.(float64); !ok || !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		ts.Fatalf("%s = %v, want %v within %v", args[0], value, want, tolerance)
	}
}

func jsonStep(ts *testscript.TestScript, value any, step string) any {
	switch v := value.(type) {
	case map[string]any:
		if inner, ok := v[step]; ok {
			return inner
		}
	case []any:
		if step == "len" {
			return float64(len(v))
		}
		if i, err := strconv.Atoi(step); err == nil && i < len(v) {
			return v[i]
		}
	}
	ts.Fatalf("no %q in %v", step, value)
	return nil
}
