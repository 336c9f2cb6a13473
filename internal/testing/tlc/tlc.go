// Package tlc asks TLC about a model, for tests that use it as their oracle. Starting Java is most
// of the cost, so one run checks the whole configuration, and its output is kept on disk.
package tlc

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

// Oracle runs TLC.
type Oracle struct {
	classPath, cache string
}

// Open finds TLC on the class path TLA2TOOLS, and gives nil if that is not set. Outputs are kept in
// the folder cache, unless it is "". It refuses a TLC that has not been told to send no statistics.
func Open(cache string) (*Oracle, error) {
	classPath := os.Getenv("TLA2TOOLS")
	if classPath == "" {
		return nil, nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return nil, err
	}
	choice := filepath.Join(home, ".tlaplus", "esc.txt")
	if text, _ := os.ReadFile(choice); strings.TrimSpace(string(text)) != "NO_STATISTICS" {
		return nil, fmt.Errorf("TLC may report each run to its makers; write NO_STATISTICS in %s", choice)
	}
	if cache != "" {
		err = os.MkdirAll(cache, 0o755)
	}
	return &Oracle{classPath, cache}, err
}

var (
	// ErrImpure is for a model that might run a command, touch a file or give another answer each time.
	ErrImpure = errors.New("the model reaches outside itself")
	// ErrSlow is for a model on which TLC was stopped.
	ErrSlow = errors.New("TLC took too long")

	impure = regexp.MustCompile(`\b(IOUtils|IOExec\w*|IOEnv\w*|Json|CSV|ShiViz|GraphViz|TLCExt|TLCGet|TLCSet|JavaTime|Random[A-Z]\w*|Randomization)\b`)
)

// MostStates is the number of generated states after which TLC stops. Unlike a time limit, it gives
// the same answer on every machine.
const MostStates = 6000

const (
	wrapperName = "Bounded_"
	wrapper     = `---- MODULE Bounded_ ----
EXTENDS %s
TLC_ == INSTANCE TLC
Naturals_ == INSTANCE Naturals
Few_ == TLC_!TLCSet("exit", Naturals_!>(TLC_!TLCGet("generated"), %d))
====
`
	patience = 2 * time.Minute
)

// Ask checks the model's configuration by a breadth-first search with one worker.
func (o *Oracle) Ask(ctx context.Context, m fixture.Model) (Answer, error) {
	files := map[string]string{
		wrapperName + ".tla": fmt.Sprintf(wrapper, m.Root, MostStates),
		wrapperName + ".cfg": m.Config + "\nACTION_CONSTRAINT Few_\n",
	}
	for name, text := range m.Modules {
		if impure.MatchString(text) {
			return Answer{}, ErrImpure
		}
		files[name+".tla"] = text
	}
	key := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		key.Write(fmt.Appendf(nil, "%q %q\n", name, files[name]))
	}
	kept := filepath.Join(o.cache, fmt.Sprintf("%x.out", key.Sum(nil)[:16]))
	if o.cache != "" {
		if output, err := os.ReadFile(kept); err == nil {
			return read(string(output))
		}
	}
	output, err := o.run(ctx, files)
	if err != nil {
		return Answer{}, err
	}
	if o.cache != "" {
		// Another process may be reading the same folder.
		draft := fmt.Sprintf("%s.%d", kept, os.Getpid())
		if err := errors.Join(os.WriteFile(draft, output, 0o644), os.Rename(draft, kept)); err != nil {
			return Answer{}, err
		}
	}
	return read(string(output))
}

// run gives TLC's output, which is empty if the model kept TLC busy for too long.
func (o *Oracle) run(ctx context.Context, files map[string]string) (output []byte, err error) {
	dir, err := os.MkdirTemp("", "tlc")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			return nil, err
		}
	}
	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	cmd := exec.CommandContext(limited, "java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Xmx256m",
		"-Djava.io.tmpdir="+dir, "-cp", o.classPath,
		"tlc2.TLC", "-tool", "-noGenerateSpecTE", "-workers", "1", "-fp", "0", "-fpmem", "0.02", wrapperName)
	cmd.Dir = dir
	output, err = cmd.CombinedOutput()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case limited.Err() != nil && cmd.ProcessState.UserTime() < patience/20:
		return nil, ErrSlow // the machine was busy, which says nothing of the model
	case limited.Err() != nil:
		return nil, nil
	case !message.Match(output):
		return nil, fmt.Errorf("TLC did not start: %w\n%s", err, output)
	}
	return output, nil
}
