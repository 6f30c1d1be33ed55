package strata_test

import (
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// walkThrough matches a heading, the whole program below it, and the output that follows.
var walkThrough = regexp.MustCompile("(?s)\n### ([^\n]*)\n.*?```go\n(package main\n.*?)```\n.*?```text\n(.*?)```")

func TestWalkThroughsPrintWhatTheGuideSays(t *testing.T) {
	page, err := os.ReadFile("docs/guide.md")
	if err != nil {
		t.Fatal(err)
	}
	guide := strings.ReplaceAll(string(page), "\r\n", "\n")
	matches := walkThrough.FindAllStringSubmatch(guide, -1)
	if programs := strings.Count(guide, "```go\n"); programs == 0 || len(matches) != programs {
		t.Fatalf("%d of the guide's %d programs have a heading and an output", len(matches), programs)
	}
	for _, match := range matches {
		title, program, want := match[1], match[2], match[3]
		t.Run(title, func(t *testing.T) {
			if formatted, err := format.Source([]byte(program)); err != nil || string(formatted) != program {
				t.Errorf("the program is not as gofmt leaves it: %v", err)
			}
			file := filepath.Join(t.TempDir(), "main.go")
			if err := os.WriteFile(file, []byte(program), 0o600); err != nil {
				t.Fatal(err)
			}
			var complaints strings.Builder
			run := exec.CommandContext(t.Context(), "go", "run", file)
			run.Stderr = &complaints
			got, err := run.Output()
			if err != nil {
				t.Fatalf("%v\n%s", err, &complaints)
			}
			if diff := cmp.Diff(want, string(got)); diff != "" {
				t.Errorf("the guide (-) differs from the output (+):\n%s", diff)
			}
		})
	}
}
