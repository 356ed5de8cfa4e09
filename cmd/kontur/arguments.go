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
	cmd := subcommand(root, defaultCommand)
	if len(args) > 0 && subcommand(root, args[0]) != nil {
		cmd, args = subcommand(root, args[0]), args[1:]
	}
	if cmd == nil {
		return args
	}
	cmd.InitDefaultHelpFlag()
	var flags, positional []string
	for i := 0; i < len(args); i++ {
		if args[i] == "--" {
			positional = append(positional, args[i+1:]...)
			break
		}
		isFlag, needsValue := classify(cmd, args[i])
		switch {
		case !isFlag:
			positional = append(positional, args[i])
		case !needsValue:
			flags = append(flags, args[i])
		case i+1 == len(args):
			return []string{cmd.Name(), args[i]} // lets cobra say that the value is missing
		default:
			flags = append(flags, args[i], args[i+1])
			i++
		}
	}
	return slices.Concat([]string{cmd.Name()}, flags, []string{"--"}, positional)
}

func subcommand(root *cobra.Command, name string) *cobra.Command {
	for _, cmd := range root.Commands() {
		if cmd.Name() == name {
			return cmd
		}
	}
	return nil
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
