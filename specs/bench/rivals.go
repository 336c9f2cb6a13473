package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/specs"
)

// question is an invariant of a built-in, which another checker can be asked too.
type question struct {
	protocol, invariant        string
	acceptors, values, ballots int
}

func (q question) args() string {
	return "check " + q.protocol + " --inv " + q.invariant + sizes(q.acceptors, q.values, q.ballots)
}

// rival runs another checker in an empty folder, and gives its cell of the table.
type rival func(binary, dir string, q question) (string, error)

func (r rival) ask(binary string, q question) (string, error) {
	dir, err := os.MkdirTemp("", "paxsmt-bench")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(dir) }() // a temporary folder left behind does no harm
	return r(binary, dir, q)
}

// timed gives the time of a command whose output must say that the claim holds.
func timed(dir, success string, command ...string) (string, error) {
	ctx, stop := context.WithTimeout(context.Background(), *patience)
	defer stop()
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir = dir
	start := time.Now()
	out, err := cmd.CombinedOutput()
	switch {
	case ctx.Err() != nil:
		return fmt.Sprintf("over %.0f s", patience.Seconds()), nil
	case err != nil || !strings.Contains(string(out), success):
		return "", fmt.Errorf("%s did not finish cleanly:\n%s", command[0], out)
	}
	return fmt.Sprintf("%.2f s", time.Since(start).Seconds()), nil
}

var checked = regexp.MustCompile(`(?m)^(INVARIANT|PROPERT|CHECK_DEADLOCK).*\n?`)

// tlc checks the same module with the same constants, on all cores.
func tlc(_, dir string, q question) (string, error) {
	classPath := os.Getenv("TLA2TOOLS")
	if classPath == "" {
		return "not run", nil
	}
	protocol, _ := specs.Lookup(q.protocol)
	setup, err := protocol.Configure(map[string]int{"acceptors": q.acceptors, "values": q.values, "ballots": q.ballots})
	if err != nil {
		return "", err
	}
	if err := os.CopyFS(dir, specs.Files()); err != nil {
		return "", err
	}
	config := checked.ReplaceAllString(setup.Config, "") + "\nINVARIANT " + q.invariant + "\nCHECK_DEADLOCK FALSE\n"
	if err := os.WriteFile(filepath.Join(dir, "Bench.cfg"), []byte(config), 0o644); err != nil {
		return "", err
	}
	return timed(dir, "No error has been found", "java", "-XX:+UseParallelGC", "-cp", classPath, "tlc2.TLC", "-workers", "auto", "-config", "Bench.cfg", setup.Root)
}

// abc runs ABC's pdr on the circuit that paxsmt writes.
func abc(binary, dir string, q question) (string, error) {
	if _, err := exec.LookPath("berkeley-abc"); err != nil {
		return "not run", nil //nolint:nilerr // the table says so
	}
	write := append(strings.Fields(q.args()), "--engine", "ic3", "--aiger", filepath.Join(dir, "model.aig"))
	if out, err := exec.Command(binary, write...).CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w:\n%s", err, out)
	}
	return timed(dir, "Property proved", "berkeley-abc", "-c", "read model.aig; pdr")
}
