package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"sync"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"kontur/scenes/output"
)

// printResult writes to standard output, whose failure is the machine's.
func printResult(cmd *cobra.Command, result []byte) error {
	if _, err := cmd.OutOrStdout().Write(result); err != nil {
		return &output.Error{Path: "the standard output", Err: err}
	}
	return nil
}

func printJSON(cmd *cobra.Command, result any) error {
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(result); err != nil {
		return err
	}
	return printResult(cmd, buffer.Bytes())
}

// printTable lines rows up in columns.
func printTable(cmd *cobra.Command, rows [][]string) error {
	var buffer bytes.Buffer
	table := tabwriter.NewWriter(&buffer, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = printable(cell)
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	if err := table.Flush(); err != nil {
		return err
	}
	return printResult(cmd, buffer.Bytes())
}

// note tells the user something that is neither a result nor an error.
func note(cmd *cobra.Command, format string, args ...any) {
	fmt.Fprintf(cmd.ErrOrStderr(), "kontur: note: %s\n", printable(fmt.Sprintf(format, args...)))
}

// noteAndKeep returns a listener that prints each warning, and keeps it for the JSON.
func noteAndKeep(cmd *cobra.Command, kept *[]string) func(sentence string) {
	var mu sync.Mutex
	return func(sentence string) {
		mu.Lock()
		defer mu.Unlock()
		note(cmd, "%s", sentence)
		*kept = append(*kept, sentence)
	}
}
