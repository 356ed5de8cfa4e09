package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func manualPages(t *testing.T) map[string]string {
	names, err := filepath.Glob("../../docs/*.md")
	if err != nil || len(names) == 0 {
		t.Fatalf("found no pages: %v", err)
	}
	pages := map[string]string{}
	for _, name := range append(names, "../../README.md") {
		content, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		pages[name] = string(content)
	}
	return pages
}

var (
	shellBlock = regexp.MustCompile("(?s)```sh\n(.*?)```")
	sceneBlock = regexp.MustCompile("(?s)```toml\n(format = .*?)```")
	namesAFile = regexp.MustCompile(`(?m)\b(import|file) = "[^"]*\.|\.(png|csv|fvm|txt)"`)
)

// TestManualCommandsRun runs each page's sh blocks in order, in a folder of its
// own, and opens each whole scene file that it shows.
func TestManualCommandsRun(t *testing.T) {
	if testing.Short() {
		t.Skip("starts the program many times")
	}
	for name, page := range manualPages(t) {
		t.Run(filepath.Base(name), func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			for _, block := range shellBlock.FindAllStringSubmatch(page, -1) {
				for line := range strings.Lines(strings.ReplaceAll(block[1], "\\\n", " ")) {
					if strings.TrimSpace(line) != "" && !strings.HasPrefix(line, "make ") {
						runManualLine(t, folder, line)
					}
				}
			}
			for _, block := range sceneBlock.FindAllStringSubmatch(page, -1) {
				if namesAFile.MatchString(block[1]) {
					continue // it needs a file of the reader's
				}
				if err := os.WriteFile(filepath.Join(folder, "shown.toml"), []byte(block[1]), 0o666); err != nil {
					t.Fatal(err)
				}
				runManualLine(t, folder, "kontur info shown.toml")
			}
		})
	}
}

// runManualLine runs with no display, so a command that opens a window has done
// all it can when it asks for one.
func runManualLine(t *testing.T, folder, line string) {
	shell := exec.CommandContext(t.Context(), "sh", "-c", line)
	shell.Dir, shell.Env = folder, append(os.Environ(), "DISPLAY=", "WAYLAND_DISPLAY=")
	said, err := shell.CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		wantsWindow := exit.ExitCode() == exitMachine && strings.Contains(string(said), "display")
		if wantsWindow || exit.ExitCode() == exitFaults && strings.HasPrefix(line, "kontur check") {
			return
		}
	}
	if err != nil {
		t.Errorf("%s: %v\n%s", strings.TrimSpace(line), err, said)
	}
}

var (
	link    = regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`)
	heading = regexp.MustCompile(`(?m)^#+ (.*)`)
	notWord = regexp.MustCompile(`[^\w -]`)
)

func TestManualLinksLeadSomewhere(t *testing.T) {
	for name, page := range manualPages(t) {
		for _, match := range link.FindAllStringSubmatch(page, -1) {
			target := name
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(name), match[1])
			}
			content, err := os.ReadFile(target)
			found := err == nil && match[2] == ""
			for _, title := range heading.FindAllStringSubmatch(string(content), -1) {
				found = found || strings.ReplaceAll(notWord.ReplaceAllString(strings.ToLower(title[1]), ""), " ", "-") == match[2]
			}
			if !found {
				t.Errorf("%s: the link %s leads nowhere", name, match[0])
			}
		}
	}
}
