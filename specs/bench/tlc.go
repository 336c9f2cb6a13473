package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/specs"
)

var (
	checked  = regexp.MustCompile(`(?m)^(INVARIANT|PROPERT|CHECK_DEADLOCK).*\n?`)
	distinct = regexp.MustCompile(`(?m)^\d+ states generated, (\d+) distinct states found, 0 states left`)
)

// runTLC has TLC check PInvStrong on the built-in module at its default sizes, on all cores.
func runTLC(classPath string) (took time.Duration, states string, err error) {
	dir, err := os.MkdirTemp("", "paxsmt-bench")
	if err != nil {
		return 0, "", err
	}
	defer func() { _ = os.RemoveAll(dir) }() // a temporary folder left behind does no harm
	protocol, _ := specs.Lookup("pcon")
	setup, err := protocol.Configure(nil)
	if err != nil {
		return 0, "", err
	}
	if err := os.CopyFS(dir, specs.Files()); err != nil {
		return 0, "", err
	}
	config := checked.ReplaceAllString(setup.Config, "") + "\nINVARIANT PInvStrong\nCHECK_DEADLOCK FALSE\n"
	if err := os.WriteFile(filepath.Join(dir, "Bench.cfg"), []byte(config), 0o644); err != nil {
		return 0, "", err
	}
	cmd := exec.Command("java", "-XX:+UseParallelGC", "-cp", classPath, "tlc2.TLC", "-workers", "auto", "-config", "Bench.cfg", setup.Root)
	cmd.Dir = dir
	start := time.Now()
	out, err := cmd.CombinedOutput()
	took = time.Since(start)
	match := distinct.FindSubmatch(out)
	if err != nil || match == nil || !strings.Contains(string(out), "No error has been found") {
		return 0, "", fmt.Errorf("TLC did not finish cleanly:\n%s", out)
	}
	return took, string(match[1]), nil
}
