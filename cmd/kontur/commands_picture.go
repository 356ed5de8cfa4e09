package main

import "github.com/spf13/cobra"

func pictureCommands() []*cobra.Command { return []*cobra.Command{newRenderCommand()} }
