package main

import "github.com/spf13/cobra"

func windowCommands() []*cobra.Command { return []*cobra.Command{newViewCommand(), newDemoCommand()} }
