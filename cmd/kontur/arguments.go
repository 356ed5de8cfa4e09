package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// defaultCommand runs when the first argument names no command.
const defaultCommand = "view"

// arrangeArguments names the default command where none is given, and moves the
// positional arguments behind "--", so that a negative number or a formula that
// starts with a minus is not taken for a flag.
func arrangeArguments(root *cobra.Command, args []string) []string {
	if len(args) > 0 && slices.Contains([]string{
		"-h", "--help", "-v", "--version", "help", "completion", cobra.ShellCompRequestCmd, cobra.ShellCompNoDescRequestCmd,
	}, args[0]) {
		return args
	}
	for _, cmd := range root.Commands() {
		// The command's own flags may come before its name.
		flags, positional, escaped := splitArguments(cmd, args)
		if len(positional) > 0 && positional[0] == cmd.Name() && (args[0] == cmd.Name() || knowsAll(cmd, flags)) {
			return joinArguments(cmd, flags, slices.Concat(positional[1:], escaped))
		}
	}
	view, _, _ := root.Find([]string{defaultCommand}) // the command exists
	flags, positional, escaped := splitArguments(view, args)
	return joinArguments(view, flags, slices.Concat(positional, escaped))
}

// splitArguments returns each flag with its value, the other arguments, and those behind a "--".
func splitArguments(cmd *cobra.Command, args []string) (flags [][]string, positional, escaped []string) {
	cmd.InitDefaultHelpFlag()
	for len(args) > 0 {
		if args[0] == "--" {
			return flags, positional, args[1:]
		}
		switch isFlag, needsValue := classify(cmd, args[0]); {
		case !isFlag:
			positional, args = append(positional, args[0]), args[1:]
		case needsValue && len(args) > 1:
			flags, args = append(flags, args[:2]), args[2:]
		default:
			flags, args = append(flags, args[:1]), args[1:]
		}
	}
	return flags, positional, nil
}

func knowsAll(cmd *cobra.Command, flags [][]string) bool {
	return !slices.ContainsFunc(flags, func(flag []string) bool {
		long, isLong := strings.CutPrefix(flag[0], "--")
		name, _, _ := strings.Cut(long, "=")
		return isLong && cmd.Flags().Lookup(name) == nil
	})
}

func joinArguments(cmd *cobra.Command, flags [][]string, positional []string) []string {
	for _, flag := range flags {
		if _, needsValue := classify(cmd, flag[0]); needsValue && len(flag) == 1 {
			return []string{cmd.Name(), flag[0]} // lets cobra say that the value is missing
		}
	}
	return slices.Concat([]string{cmd.Name()}, slices.Concat(flags...), []string{"--"}, positional)
}

// classify reports whether arg is a flag, and whether the next argument is its value.
func classify(cmd *cobra.Command, arg string) (isFlag, needsValue bool) {
	if name, ok := strings.CutPrefix(arg, "--"); ok {
		flag := cmd.Flags().Lookup(name)
		return true, flag != nil && flag.NoOptDefVal == ""
	}
	if len(arg) < 2 || arg[0] != '-' {
		return false, false
	}
	flag := cmd.Flags().ShorthandLookup(arg[1:2])
	if flag == nil {
		// A lone letter is more likely a mistaken flag than a formula.
		return len(arg) == 2 && !strings.ContainsAny(arg, "0123456789xyz"), false
	}
	takesValue := flag.NoOptDefVal == ""
	return takesValue || len(arg) == 2, takesValue && len(arg) == 2
}
