package main

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

// Which counterexample comes out is up to the solver, so only its shape is fixed.
func TestItWalksOneStep(t *testing.T) {
	out, err := os.Create(filepath.Join(t.TempDir(), "out"))
	if err != nil {
		t.Fatal(err)
	}
	stdout := os.Stdout
	os.Stdout = out
	main()
	os.Stdout = stdout
	if err := out.Close(); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(out.Name())
	if !regexp.MustCompile(`^violated: .*\nstate 1 .*\n(  \w+ = .*\n){4}state 2 Phase1[bc] .*\n(  \w+ = .*\n){4}$`).Match(text) {
		t.Errorf("error %v, output\n%s", err, text)
	}
}
