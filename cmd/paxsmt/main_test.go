package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/tla"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"paxsmt": main})
}

// TestScripts drives the program as a shell would. Besides testscript's own commands:
//
//	exits CODE ARG...   runs paxsmt, and wants that exit code
//	json PATH TEXT      wants standard output to be one object, with TEXT at a dotted PATH
//	untimed FILE        saves standard output without its timing line
//	await FILE REGEXP   waits until a file matches
func TestScripts(t *testing.T) {
	if _, err := exec.LookPath("z3"); err != nil {
		t.Fatal("these tests need z3 on PATH; `make test` provides it")
	}
	stored, err := filepath.Abs("testdata/format1")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:   "testdata/script",
		Setup: func(env *testscript.Env) error { env.Setenv("STORED", stored); return nil },
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "json": wantJSON, "untimed": untimed, "await": await,
		},
	})
}

func exits(ts *testscript.TestScript, _ bool, args []string) {
	program, err := exec.LookPath("paxsmt") // a script may empty its own PATH
	ts.Check(err)
	code, err := 0, ts.Exec(program, args[1:]...)
	var exit *exec.ExitError
	if errors.As(err, &exit) {
		code, err = exit.ExitCode(), nil
	}
	if ts.Check(err); strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

func wantJSON(ts *testscript.TestScript, absent bool, args []string) {
	at := json.RawMessage(ts.ReadFile("stdout"))
	for key := range strings.SplitSeq(args[0], ".") {
		var items []json.RawMessage
		var members map[string]json.RawMessage
		if i, err := strconv.Atoi(key); err == nil {
			ts.Check(json.Unmarshal(at, &items))
			at = append(items, nil)[min(i, len(items))]
		} else {
			ts.Check(json.Unmarshal(at, &members))
			at = members[key]
		}
	}
	if absent != (at == nil) {
		ts.Fatalf("%s is %q", args[0], at)
	}
	if !absent {
		var got bytes.Buffer
		if ts.Check(json.Compact(&got, at)); got.String() != args[1] {
			ts.Fatalf("%s is %s, want %s", args[0], &got, args[1])
		}
	}
}

func untimed(ts *testscript.TestScript, _ bool, args []string) {
	text := regexp.MustCompile(`(?m)^Time: .*\n\z`).ReplaceAllString(ts.ReadFile("stdout"), "")
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o600))
}

func await(ts *testscript.TestScript, _ bool, args []string) {
	pattern := regexp.MustCompile(args[1])
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if text, err := os.ReadFile(ts.MkAbs(args[0])); err == nil && pattern.Match(text) {
			return
		}
	}
	ts.Fatalf("%s never matched %s", args[0], pattern)
}

// ask runs a question as a command of its own.
func ask(ctx context.Context, t *testing.T, q question, flags ...string) (d report.Document) {
	t.Helper()
	var out bytes.Buffer
	a := &app{stdout: &out, stderr: io.Discard, json: true}
	cmd := a.runs(&cobra.Command{Use: "test"}, q, solverFlags)
	cmd.SetArgs(append([]string{}, flags...))
	if err := errors.Join(cmd.ExecuteContext(ctx), json.Unmarshal(out.Bytes(), &d)); err != nil || d.ExitCode != a.exit {
		t.Fatalf("error %v, exit code %d, output\n%s", err, a.exit, &out)
	}
	return d
}

func TestAPanicIsASystemVerdict(t *testing.T) {
	d := ask(t.Context(), t, func(context.Context, *job) (*tla.Result, error) { panic("out of order") })
	if d.Verdict != tla.System || d.ExitCode != 153 || !strings.Contains(d.Message, "out of order") {
		t.Errorf("%+v", d)
	}
}

func TestAnInterruptIsNoVerdict(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	d := ask(ctx, t, func(ctx context.Context, _ *job) (*tla.Result, error) {
		cancel()
		return nil, ctx.Err()
	})
	if d.Verdict != report.Interrupted || d.ExitCode != 130 {
		t.Errorf("%+v", d)
	}
}

func TestLimits(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"30s": 30 * time.Second, "90": 90 * time.Second, "0.5": time.Second / 2, "1h5m": 65 * time.Minute,
		"0": 0, "-1": 0, "soon": 0, "NaN": 0, "99999999999999": 0, "": 0,
	} {
		var got timeout
		if err := got.Set(text); time.Duration(got) != want || (err == nil) != (want > 0) {
			t.Errorf("--timeout %q: %v, %v", text, time.Duration(got), err)
		}
	}
	for text, want := range map[string]memory{
		"2G": 2 << 30, "500M": 500 << 20, "500": 500 << 20, "1.5gb": 3 << 29, "64KiB": 64 << 10,
		"0": 0, "-1": 0, "2X": 0, "G": 0, "99999999999T": 0,
	} {
		var got memory
		if err := got.Set(text); got != want || (err == nil) != (want > 0) {
			t.Errorf("--memory %q: %d, %v", text, got, err)
		}
	}
}

// members lists the paths to the members of the objects in a JSON value.
func members(path string, data json.RawMessage) (paths []string) {
	var items []json.RawMessage
	var object map[string]json.RawMessage
	if json.Unmarshal(data, &items) == nil {
		for _, item := range items {
			paths = append(paths, members(path, item)...)
		}
	} else if json.Unmarshal(data, &object) == nil {
		for name, member := range object {
			paths = append(append(paths, path+"."+name), members(path+"."+name, member)...)
		}
	}
	return paths
}

// The stored result is never written again: users have its like on their disks.
func TestFormatOneLosesNoMember(t *testing.T) {
	stored, err := os.ReadFile("testdata/format1/result.json")
	if err != nil {
		t.Fatal(err)
	}
	var old report.Document
	if err := json.Unmarshal(stored, &old); err != nil {
		t.Fatal(err)
	}
	t.Chdir("testdata/format1")
	var out bytes.Buffer
	if code := execute(t.Context(), old.Arguments, &out, io.Discard); code != old.ExitCode {
		t.Errorf("exit code %d, was %d", code, old.ExitCode)
	}
	now := members("", out.Bytes())
	for _, path := range members("", stored) {
		if !slices.Contains(now, path) {
			t.Errorf("%s is gone", path)
		}
	}
}
