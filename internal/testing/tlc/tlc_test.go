package tlc

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

func home(t *testing.T, choice string) {
	dir := t.TempDir()
	t.Setenv("HOME", dir)
	t.Setenv("TLA2TOOLS", "unused.jar")
	t.Setenv("PATH", "") // so that nothing here can start Java
	if choice == "" {
		return
	}
	folder := filepath.Join(dir, ".tlaplus")
	if err := errors.Join(os.Mkdir(folder, 0o755), os.WriteFile(filepath.Join(folder, "esc.txt"), []byte(choice), 0o644)); err != nil {
		t.Fatal(err)
	}
}

func TestStatisticsMustBeOff(t *testing.T) {
	for choice, allowed := range map[string]bool{"": false, "RANDOM_IDENTIFIER\n": false, "NO_STATISTICS\n": true} {
		home(t, choice)
		if oracle, err := Open(""); (err == nil) != allowed || (oracle != nil) != allowed {
			t.Errorf("with %q: %v, %v", choice, oracle, err)
		}
	}
}

func TestModelsThatCouldRunCommandsAreRefused(t *testing.T) {
	home(t, "NO_STATISTICS")
	oracle, err := Open("")
	if err != nil {
		t.Fatal(err)
	}
	m := fixture.Model{Root: "Outer", Modules: map[string]string{"Outer": "EXTENDS Inner", "Inner": "LOCAL INSTANCE IOUtils"}}
	if _, err := oracle.Ask(t.Context(), m); !errors.Is(err, ErrImpure) {
		t.Errorf("got %v", err)
	}
}

func TestReadingAnswers(t *testing.T) {
	say := func(code, class int, text string) string {
		return fmt.Sprintf("@!@!@STARTMSG %d:%d @!@!@\n%s\n@!@!@ENDMSG %[1]d @!@!@\n", code, class, text)
	}
	start, end, state := say(computingInit, 0, ""), say(finished, 0, ""), say(traceState, 4, "x = 1")
	for output, want := range map[string]Answer{
		start + say(statistics, 0, "1,200 made, 30 distinct, 0 left") + say(searchDepth, 0, "is 5.") + end: {Outcome: Success, Generated: 1200, Depth: 4},
		start + say(statistics, 0, "90 made, 30 distinct, 2 left") + end:                                   {Outcome: Unfinished, Generated: 90},
		start + say(2110, 1, "Invariant Low is violated.") + say(2121, 1, "so") + state + state + end:      {Outcome: Invariant, Name: "Low", Steps: 1},
		start + say(2116, 1, "lasso") + state + state + say(backToState, 4, "1") + end:                     {Outcome: Liveness, Steps: 2},
		start + say(1000, 1, "undefined") + state + end:                                                    {Outcome: Failure},
		say(1000, 1, "no such name") + end:                                                                 {Outcome: Refusal},
	} {
		got, err := read(output)
		if got.Message = ""; got != want || err != nil {
			t.Errorf("got %+v, %v; want %+v", got, err, want)
		}
	}
	if _, err := read(start); !errors.Is(err, ErrSlow) {
		t.Errorf("a run that did not end gives %v", err)
	}
}
