// Kontur shows a CSG model or a function f(x,y,z) together with its filled
// section on any plane. Run "kontur --help" for its commands.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"kontur/csg/work"
)

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// The first Ctrl+C lets the work clean up after itself; a second ends it at once.
	context.AfterFunc(ctx, stop)

	bar := newProgressBar(os.Stderr)
	defer bar.clear()
	return reportExit(bar.above(os.Stderr), execute(ctx, args, bar))
}

func execute(ctx context.Context, args []string, bar *progressBar) (err error) {
	defer work.Recover(&err)
	root := newRootCommand()
	root.SetOut(bar.above(os.Stdout))
	root.SetErr(bar.above(os.Stderr))
	root.SetArgs(arrangeArguments(root, args))
	return root.ExecuteContext(work.WithProgress(ctx, bar.report))
}
