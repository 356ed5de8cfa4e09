package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"github.com/spf13/cobra"

	"kontur/csg/geom"
	"kontur/scenes"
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

// printable keeps a name from a file from moving the terminal's cursor.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// formatNumber keeps the digits that the default accuracy can vouch for, and a few more.
func formatNumber(x float64) string { return strconv.FormatFloat(x+0, 'g', 8, 64) }

// formatNumbers writes a list as the flags take it.
func formatNumbers(numbers ...float64) string {
	words := make([]string, len(numbers))
	for i, x := range numbers {
		words[i] = formatNumber(x)
	}
	return strings.Join(words, ",")
}

func formatBox(b geom.Box) string {
	return fmt.Sprintf("x %s…%s, y %s…%s, z %s…%s",
		formatNumber(b.Min.X), formatNumber(b.Max.X), formatNumber(b.Min.Y), formatNumber(b.Max.Y), formatNumber(b.Min.Z), formatNumber(b.Max.Z))
}

// seconds is the wall time of each stage of a command.
type seconds struct {
	Read    float64 `json:"read"`
	Compute float64 `json:"compute"`
	Measure float64 `json:"measure"`
	Write   float64 `json:"write"`

	last time.Time
}

func startClock() *seconds { return &seconds{last: time.Now()} }

// opened ends the reading of a scene. Its indexes count as computing.
func (s *seconds) opened(scene *scenes.Scene) {
	s.lap(&s.Read)
	s.Read, s.Compute = s.Read-scene.Preparation.Seconds(), s.Compute+scene.Preparation.Seconds()
}

// lap adds the time since the last lap to a stage.
func (s *seconds) lap(stage *float64) {
	now := time.Now()
	*stage += now.Sub(s.last).Seconds()
	s.last = now
}
