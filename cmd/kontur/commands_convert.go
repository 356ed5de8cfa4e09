package main

import "github.com/spf13/cobra"

func convertCommands() []*cobra.Command { return nil }
