package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"kontur/csg/work"
	"kontur/scenes/output"
)

// The exit statuses.
const (
	exitDone        = 0
	exitFaults      = 1
	exitBadInput    = 2
	exitMachine     = 3
	exitInterrupted = 130 // what a shell reports for Ctrl+C
)

// errFaults ends a check that has already printed the faults it found.
var errFaults = errors.New("the model has faults")

// machineError marks a failure that is not the input's fault, such as a missing OpenGL.
type machineError struct{ error }

func (e machineError) Unwrap() error { return e.error }

// reportExit prints what went wrong, if anything did, and returns the exit status.
func reportExit(w io.Writer, err error) int {
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errFaults):
		return exitFaults
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(w, "kontur: interrupted")
		return exitInterrupted
	}
	lines := strings.Split(err.Error(), "\n")
	for i, line := range lines {
		lines[i] = printable(line)
	}
	fmt.Fprintln(w, "kontur:", strings.Join(lines, "\n        "))
	if crash, ok := errors.AsType[*work.Panic](err); ok {
		if os.Getenv("KONTUR_DEBUG") == "" {
			fmt.Fprintln(w, "        this is a fault in kontur; KONTUR_DEBUG=1 prints details for a report")
		} else {
			fmt.Fprintf(w, "%s", crash.Stack)
		}
		return exitMachine
	}
	if errors.As(err, new(machineError)) || errors.As(err, new(*output.Error)) {
		return exitMachine
	}
	return exitBadInput
}
