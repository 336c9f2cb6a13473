package main

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestTutorial follows the tutorial as a reader would. A tla block is saved under the name in its
// first line. In a console block, the lines after a command must be in its output, in that order.
func TestTutorial(t *testing.T) {
	text, err := os.ReadFile("../../docs/tutorial.md")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	commands := 0
	for _, block := range regexp.MustCompile("(?s)```(tla|console)\n(.*?)\n```").FindAllStringSubmatch(string(text), -1) {
		lines := strings.Split(block[2], "\n")
		if block[1] == "tla" {
			if err := os.WriteFile(strings.TrimPrefix(lines[0], `\* `), []byte(block[2]), 0o600); err != nil {
				t.Fatal(err)
			}
			continue
		}
		command, ok := strings.CutPrefix(lines[0], "$ paxsmt ")
		if !ok {
			t.Fatalf("%q is not a command", lines[0])
		}
		var out bytes.Buffer
		execute(t.Context(), strings.Fields(command), &out, &out)
		rest := strings.Split(out.String(), "\n")
		for _, want := range lines[1:] {
			if at := slices.Index(rest, want); at >= 0 {
				rest = rest[at+1:]
			} else if want != "..." {
				t.Fatalf("paxsmt %s does not write %q:\n%s", command, want, &out)
			}
		}
		commands++
	}
	if commands != strings.Count(string(text), "$ paxsmt") || commands == 0 {
		t.Errorf("only %d commands were run", commands)
	}
}

// The search must find what Voting needs from agreement alone, in a form that holds at other sizes.
func TestStrengthenFromASafetyProperty(t *testing.T) {
	t.Chdir(t.TempDir())
	var out bytes.Buffer
	var answer struct{ Strengthening strengthening }
	code := execute(t.Context(), strings.Fields("strengthen voting --inv Agreement --out found.tla --json"), &out, io.Discard)
	if err := json.Unmarshal(out.Bytes(), &answer); err != nil || code != 0 || len(answer.Strengthening.Lemmas) == 0 {
		t.Fatalf("exit code %d, %v:\n%s", code, err, &out)
	}
	larger := "induct voting --defs found.tla --inv Strengthened --acceptors 5 --values 3 --ballots 4"
	if code := execute(t.Context(), strings.Fields(larger), &out, &out); code != 0 {
		t.Errorf("exit code %d:\n%s", code, &out)
	}
}
