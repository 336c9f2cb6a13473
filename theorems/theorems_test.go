package theorems

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/tla"
)

func page(t *testing.T, spec string, load tla.LoadOptions, o Options) *Ledger {
	t.Helper()
	load.OpenConstants = true
	m, err := tla.Load(spec, load)
	if err != nil {
		t.Fatal(err)
	}
	l, err := Check(t.Context(), m, o)
	if err != nil || l.Theorems == nil {
		t.Fatalf("error %v, result %+v", err, l.Result)
	}
	return l
}

// describe writes a finding as the modules in testdata state it.
func describe(f Finding) string {
	text := strings.TrimSpace(fmt.Sprint(f.Status, " ", f.Reach))
	if f.Reach == ToDepth {
		text += fmt.Sprint(" ", f.Depth)
	}
	if f.Status == Unchecked {
		return text + ": " + f.Message
	}
	text += " by " + strings.Join(f.Methods, " and ")
	if len(f.Given) > 0 {
		text += ", given " + strings.Join(f.Given, " and ")
	}
	if f.Trace != nil {
		text += fmt.Sprintf(", %d states", len(f.Trace.States))
	}
	if f.Cut != nil {
		text += ", with a cut of " + strings.Join(f.Cut, " and ")
	}
	return text
}

// Above each theorem in testdata, a comment `\* is: REGEXP` says what must be found.
func TestTheoremsComeOutAsTheirCommentsSay(t *testing.T) {
	for name, prove := range map[string]bool{"Shapes": false, "Behaviours": false, "Mapped": false, "Cuts": true, "Open": true, "Supplied": true, "Swapped": true, "Twins": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join("testdata", name+".tla")
			text, err := os.ReadFile(path) //nolint:gosec // one of the names above
			if err != nil {
				t.Fatal(err)
			}
			lines := strings.Split(string(text), "\n")
			rows := page(t, path, tla.LoadOptions{}, Options{Depth: 4, NoProve: !prove, Each: 5 * time.Minute}).Theorems
			if want := strings.Count(string(text), `\* is: `); len(rows) != want {
				t.Fatalf("%d rows, want %d", len(rows), want)
			}
			for _, row := range rows {
				want := strings.TrimPrefix(lines[row.Line-2], `\* is: `)
				if got := describe(row.Finding); !regexp.MustCompile("^" + want + "$").MatchString(got) {
					t.Errorf("%s: %s\nwant: %s", row.Name, got, want)
				}
			}
		})
	}
}

func TestAChangedActionIsNotProvedAsWritten(t *testing.T) {
	load := tla.LoadOptions{Consts: []string{"Next=x' = x - 1"}}
	row := page(t, "testdata/Cuts.tla", load, Options{Depth: 2, Only: []string{"Grows"}}).Theorems[0]
	if row.Status != Violated {
		t.Error(describe(row.Finding))
	}
}

func TestWithoutAProofACutStillRefutesNothing(t *testing.T) {
	rows := page(t, "testdata/Cuts.tla", tla.LoadOptions{}, Options{Depth: 4, NoProve: true, Only: []string{"Typed", "Room", "Endless"}}).Theorems
	for _, row := range rows {
		if row.Status == Holds || row.Cut == nil || row.Status == Violated && (row.Name != "Endless" || row.Notes == nil) {
			t.Errorf("%s: %s", row.Name, describe(row.Finding))
		}
	}
}

func TestASlowTheoremLeavesTimeForTheNext(t *testing.T) {
	p := page(t, "testdata/Slow.tla", tla.LoadOptions{}, Options{Each: 2 * time.Second, NoProve: true})
	if slow, next := p.Theorems[0], p.Theorems[1]; slow.Cause != tla.Unknown || next.Status != Holds {
		t.Errorf("%s; %s", describe(slow.Finding), describe(next.Finding))
	}
	if r := p.Result; r.Verdict != tla.Unknown {
		t.Errorf("%s: %s", r.Verdict, r.Message)
	}
}

func TestACancelledLedgerHasNoVerdict(t *testing.T) {
	m, err := tla.Load("testdata/Shapes.tla", tla.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if p, err := Check(ctx, m, Options{}); !errors.Is(err, context.Canceled) || len(p.Theorems) > 0 {
		t.Errorf("error %v, rows %v", err, p.Theorems)
	}
}

func TestTheOverallVerdict(t *testing.T) {
	holds, violated, skipped := Finding{Status: Holds, Reach: ThisSize}, Finding{Status: Violated}, unchecked("no method")
	late, broken := Finding{Status: Unchecked, Cause: tla.Unknown}, Finding{Status: Unchecked, Cause: tla.System}
	for _, c := range []struct {
		findings []Finding
		want     tla.Verdict
		warnings int
	}{
		{nil, tla.Vacuous, 0},
		{[]Finding{skipped}, tla.Unsupported, 0},
		{[]Finding{holds}, tla.Holds, 0},
		{[]Finding{holds, skipped}, tla.Holds, 1},
		{[]Finding{holds, late}, tla.Unknown, 0},
		{[]Finding{holds, late, broken}, tla.System, 0},
		{[]Finding{holds, late, violated}, tla.Violated, 0},
	} {
		var l []*Ledger
		for _, f := range c.findings {
			l = append(l, &Ledger{Theorems: []Theorem{{Finding: f}}, stated: &tla.Result{}})
		}
		if r := Sum(l...); r.Verdict != c.want || len(r.Warnings) != c.warnings {
			t.Errorf("%s: %s, with warnings %q; want %s", r.Verdict, r.Message, r.Warnings, c.want)
		}
	}
}

func TestTheNotesOfAProofAreKept(t *testing.T) {
	row := page(t, "testdata/Supplied.tla", tla.LoadOptions{}, Options{Only: []string{"Counted"}}).Theorems[0]
	if row.Reach != AllSizes || !strings.Contains(strings.Join(row.Notes, " "), "No ASSUME says Step") {
		t.Errorf("%s, with notes %q", describe(row.Finding), row.Notes)
	}
}
