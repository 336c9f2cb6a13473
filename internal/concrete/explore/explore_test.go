package explore

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

func loadCase(t *testing.T, body, config string) *model.Model {
	t.Helper()
	if !strings.Contains(config, "CHECK_DEADLOCK") {
		config += "\nCHECK_DEADLOCK FALSE"
	}
	return fixture.Load(t, "---- MODULE Case ----\nEXTENDS Integers, FiniteSets, TLC\n"+body+"\n====", config)
}

// claimsOf lists what TLC would check.
func claimsOf(m *model.Model) (claims []Claim) {
	for _, f := range m.Invariants {
		claims = append(claims, Claim{Invariant, f})
	}
	for _, f := range m.Properties {
		claims = append(claims, Claim{Property, f})
	}
	if m.DeadlockFree {
		claims = append(claims, Claim{Kind: Deadlock})
	}
	return claims
}

func describe(o Outcome) string {
	switch {
	case o.Verdict == Holds && o.Given != nil:
		return "holds given " + strings.Join(o.Given, " and ")
	case o.Verdict == Holds:
		return "holds"
	case o.Verdict == Undefined:
		return fmt.Sprint("undefined ", len(o.Trace)-1)
	case o.Verdict == Violated && o.Loop >= 0:
		return "lasso"
	case o.Verdict == Violated:
		return fmt.Sprint("violated ", len(o.Trace)-1)
	case o.Err != nil && diag.KindOf(o.Err) == diag.System:
		return o.Err.Error()
	}
	return "unknown"
}

func TestCases(t *testing.T) {
	for _, file := range []string{"safety", "liveness"} {
		text, err := os.ReadFile("testdata/" + file + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range strings.Split(string(text), "\n#### ")[1:] {
			title, c, _ := strings.Cut(c, "\n")
			body, c, _ := strings.Cut(c, "\n====\n")
			config, want, _ := strings.Cut(strings.TrimSpace(c), "\nwant: ")
			t.Run(title, func(t *testing.T) {
				m := loadCase(t, body, config)
				r := New(m, Options{Claims: claimsOf(m)}).Run(t.Context())
				var verdicts []string
				for _, o := range append(r.Outcomes, r.Defined) {
					verdicts = append(verdicts, describe(o))
				}
				got := strings.Join(verdicts, ", ")
				if strings.Contains(want, ";") {
					got += fmt.Sprintf("; %d states", r.States)
				}
				if got != want {
					t.Errorf("got  %s\nwant %s\n%+v", got, want, r)
				}
			})
		}
	}
}

const mail = `CONSTANT P
VARIABLES sent, clock, last
vars == <<sent, clock, last>>
Init == sent = {} /\ clock = [p \in P |-> 0] /\ last \in P
Send(p, q) == /\ Cardinality(sent) < 3 /\ last' = p
              /\ sent' = sent \cup {[from |-> p, to |-> q, at |-> clock[p]]} /\ clock' = [clock EXCEPT ![p] = 1 - @]
Take(m) == sent' = sent \ {m} /\ last' = m.to /\ UNCHANGED clock
Next == (\E p, q \in P : p # q /\ Send(p, q)) \/ \E m \in sent : Take(m)
Spec == Init /\ [][Next]_vars /\ WF_vars(Next)
Sym == Permutations(P)
View == <<sent, clock>>
Few == Cardinality({m \in sent : m.at = 1}) < 3
Bounded == Cardinality(sent) <= 3
Empties == []<>(sent = {})`

func TestTheWorkersChangeNothing(t *testing.T) {
	for _, config := range []string{"PROPERTY Empties", "SYMMETRY Sym VIEW View"} {
		m := loadCase(t, mail, "SPECIFICATION Spec CONSTANT P = {a, b, c} INVARIANTS Few Bounded "+config)
		var calls atomic.Int64
		varying := func() int { return []int{3, 1, 4, 2}[calls.Add(1)/7%4] }
		pausing := func() int { return int(min(calls.Add(1)%400, 2)) }
		var first string
		for i, workers := range []func() int{nil, func() int { return 4 }, varying, pausing} {
			s := New(m, Options{Claims: claimsOf(m), Workers: workers})
			r := s.Run(t.Context())
			got := fmt.Sprint(r, s.Sample(50))
			if i == 0 {
				first = got
			}
			if got != first || r.Outcomes[0].Verdict != Violated || r.Outcomes[1].Verdict != Holds {
				t.Errorf("%s, run %d:\ngot  %s\nwant %s", config, i, got, first)
			}
		}
	}
}

const endless = `VARIABLES x, y
Init == x = 0 /\ y = 0
Next == (x' = x + 1 /\ y' = y) \/ (y' = y + 1 /\ x' = x)
Near == x + y < 9
Natural == x >= 0`

func TestEndsWithoutAVerdict(t *testing.T) {
	m := loadCase(t, endless, "INIT Init NEXT Next INVARIANTS Near Natural")
	run := func(ctx context.Context, o Options, settled func(*Search)) Result {
		var s *Search
		o.Claims, o.Settled = claimsOf(m), func(int, Outcome) { settled(s) }
		s = New(m, o)
		r := s.Run(ctx)
		if describe(r.Outcomes[0]) != "violated 9" || r.Outcomes[1].Verdict != Unknown || r.Defined.Verdict != Unknown {
			t.Errorf("got %+v", r)
		}
		return r
	}
	if r := run(t.Context(), Options{Memory: 2 << 20}, func(*Search) {}); diag.KindOf(r.Outcomes[1].Err) != diag.Limit ||
		r.States < int64((r.Cleared+1)*(r.Cleared+2)/2) || r.Cleared < 9 {
		t.Errorf("out of memory: got %+v", r)
	}
	if r := run(t.Context(), Options{StopEarly: true}, func(*Search) {}); r.Outcomes[1].Err != nil || r.Cleared != 8 {
		t.Errorf("stopped early: got %+v", r)
	}
	if r := run(t.Context(), Options{}, func(s *Search) { s.Drop(1) }); r.Outcomes[1].Err != nil {
		t.Errorf("dropped: got %+v", r)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if r := run(ctx, Options{}, func(*Search) { cancel() }); !errors.Is(r.Outcomes[1].Err, context.Canceled) {
		t.Errorf("cancelled: got %+v", r)
	}
}

func TestCancelledInsideOneFormula(t *testing.T) {
	m := loadCase(t, endless+"\nSlow == \\A a, b, c, d \\in x..10000 : a + b + c + d >= 0", "INIT Init NEXT Next INVARIANT Slow")
	ctx, cancel := context.WithCancel(t.Context())
	var s *Search
	s = New(m, Options{Claims: claimsOf(m), Workers: func() int {
		if s.Progress().States > 0 { // the invariant is next
			time.AfterFunc(10*time.Millisecond, cancel)
		}
		return 1
	}})
	if r := s.Run(ctx); !errors.Is(r.Outcomes[0].Err, context.Canceled) || r.Cleared != -1 {
		t.Errorf("got %+v", r)
	}
}

func TestABatchWithTooManySuccessorsIsSplit(t *testing.T) {
	m := loadCase(t, `VARIABLES x, wide
Init == x \in 1..300 /\ wide = FALSE
Next == ~wide /\ x > 100 /\ wide' = TRUE /\ x' \in 1..10000`, "INIT Init NEXT Next")
	if r := New(m, Options{Memory: 4 << 20}).Run(t.Context()); r.Defined.Verdict != Holds || r.States != 10300 || r.Generated != 2000300 {
		t.Errorf("got %+v", r)
	}
}

func TestTheSuccessorsOfOneStateKeepToTheMemory(t *testing.T) {
	m := loadCase(t, `VARIABLE x Init == x = 0 Next == \E i, j \in 1..1000 : x' = i`, "INIT Init NEXT Next")
	if r := New(m, Options{Memory: 4 << 20}).Run(t.Context()); diag.KindOf(r.Defined.Err) != diag.Limit {
		t.Errorf("got %+v", r)
	}
}

func TestAValueTooDeepToWriteOut(t *testing.T) {
	m := loadCase(t, "VARIABLES x, n\nInit == x = {} /\\ n = 0\nNext == x' = {x} /\\ n' = n + 1\nInv == n < 10100", "INIT Init NEXT Next INVARIANT Inv")
	s := New(m, Options{Claims: claimsOf(m)})
	if o := s.Run(t.Context()).Outcomes[0]; diag.KindOf(o.Err) != diag.Limit || len(s.Sample(1000)) == 1000 {
		t.Errorf("got %v", describe(o))
	}
}
