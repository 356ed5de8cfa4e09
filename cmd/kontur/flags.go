package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// flagValue is a flag that hands its text to a function.
type flagValue struct {
	shape string
	set   func(text string) error
}

func (f flagValue) String() string        { return "" }
func (f flagValue) Type() string          { return f.shape }
func (f flagValue) Set(text string) error { return f.set(text) }

// addFlag adds a flag whose text parse turns into *value. shape stands for the text in --help.
func addFlag[T any](cmd *cobra.Command, value *T, name, shape, usage string, parse func(string) (T, error)) {
	cmd.Flags().Var(flagValue{shape, func(text string) (err error) {
		*value, err = parse(text)
		return err
	}}, name, usage)
}

// optional adapts a parser to a pointer that stays nil unless the flag is given.
func optional[T any](parse func(string) (T, error)) func(string) (*T, error) {
	return func(text string) (*T, error) {
		value, err := parse(text)
		return &value, err
	}
}

// addChoice adds a flag that takes one of a few words.
func addChoice[T ~string](cmd *cobra.Command, value *T, name, usage string, choices ...T) {
	words := make([]string, len(choices))
	for i, choice := range choices {
		words[i] = string(choice)
	}
	addFlag(cmd, value, name, strings.Join(words, "|"), usage, func(text string) (T, error) {
		if !slices.Contains(words, strings.ToLower(text)) {
			return "", fmt.Errorf("want one of %s", strings.Join(words, ", "))
		}
		return T(strings.ToLower(text)), nil
	})
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
}

func addJSONFlag(cmd *cobra.Command, asJSON *bool) {
	cmd.Flags().BoolVar(asJSON, "json", false, "print the result as one JSON object")
}
