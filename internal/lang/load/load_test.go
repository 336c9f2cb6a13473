package load_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

const counter = `---- MODULE Counter ----
EXTENDS Naturals
CONSTANTS Node, Top
VARIABLE n
Count == Nat
Nobody == CHOOSE v : v \notin Node
Init == n = 0
Up == n' = n + 1
Next == n + 1 \in Count /\ Up
Spec == Init /\ [][Next]_n /\ WF_n(Next)
Inv == n \in Count /\ n <= Top /\ Nobody \notin Node
Few == 0..Top
sum[k \in Nat] == IF k = 0 THEN 0 ELSE k + sum[k - 1]
C == INSTANCE Clock WITH time <- n + 1
ASSUME Top > 0
AXIOM Node # {}
THEOREM Safe == Spec => []Inv
LEMMA ASSUME NEW k \in Few, k > 0, k < 9 PROVE k <= Top
LEMMA General == ASSUME NEW P(_) PROVE P(1) => P(1)
====
---- MODULE Clock ----
CONSTANT Node
VARIABLE time
Nobody == CHOOSE v : v \notin Node
Stopped == UNCHANGED time
====`

const counterConfig = `CONSTANTS Node = {p, q} Top = 2 Count <- Few
SPECIFICATION Spec INVARIANT Inv CONSTRAINT Init SYMMETRY Few _PERIODIC Few CHECK_DEADLOCK FALSE`

func loadCounter(t *testing.T, o load.Options) *model.Model {
	t.Helper()
	o.Path = "some specs/Counter.tla"
	o.FS = fstest.MapFS{o.Path: {Data: []byte(counter)}, "some specs/Counter.cfg": {Data: []byte(counterConfig)}}
	m, err := load.Load(o)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func parse(t *testing.T, m *model.Model, text string) model.Formula {
	t.Helper()
	f, err := m.Parse("--inv", text)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func assertHolds(t *testing.T, m *model.Model, text string) {
	t.Helper()
	if holds, err := eval.New(t.Context(), m).Holds(parse(t, m, text).Expr, nil, nil); !holds {
		t.Errorf("%s is not true: %v", text, err)
	}
}

func assertPrints(t *testing.T, want string, got ...any) {
	t.Helper()
	if text := strings.TrimSpace(fmt.Sprintln(got...)); text != want {
		t.Errorf("got  %s\nwant %s", text, want)
	}
}

func TestModel(t *testing.T) {
	m := loadCounter(t, load.Options{})
	assertPrints(t, "Counter Init Next 1", m.Name, m.Init.Pos.Text(), m.Next.Pos.Text(), len(m.Temporal))
	assertPrints(t, "[{Node {p, q}} {Top 2} {Count 0..Top}]", m.Sizes)
	assertPrints(t, "1 1 1 2 2", len(m.Assumptions), len(m.Invariants), len(m.Constraints), len(m.Notes), len(m.Sources))
	var names []string
	for _, def := range m.Definitions() {
		names = append(names, def.Name+map[bool]string{true: "*"}[def.Recursive])
	}
	assertPrints(t, "[Count Nobody Init Up Next Spec Inv Few sum* C!Nobody C!Stopped]", names)
	assertPrints(t, "true n + 1 true", m.Lookup("C!time").Hidden, m.Lookup("C!time").Body.Pos.Text(), m.Lookup("n") == nil)
	assertHolds(t, m, `Count = 0..2 /\ Nobody = C!Nobody /\ Nobody \notin Node /\ p \in Node /\ Cardinality(Node) = 2`)
}

func TestTheorems(t *testing.T) {
	m := loadCounter(t, load.Options{})
	safe, lemma, general := m.Theorems[0], m.Theorems[1], m.Theorems[2]
	if parse(t, m, "Safe").Expr.Unfold() != safe.Expr || parse(t, m, "Safe!:").Expr != safe.Expr {
		t.Error("a theorem's name should give its statement")
	}
	if e := lemma.Expr; e.Op != ir.Forall || e.Args[1].Op != ir.Implies || len(e.Args[1].Args[0].Args) != 2 {
		t.Errorf("%s is read wrongly", lemma.Name)
	}
	if _, err := m.Parse("--goal", "~General"); general.Expr != nil || general.Why == "" || diag.KindOf(err) != diag.Unsupported {
		t.Errorf("got %+v and %v for a theorem about operators", general, err)
	}
}

func TestParse(t *testing.T) {
	m := loadCounter(t, load.Options{})
	if f := parse(t, m, " Inv!2 "); f.Name != "Inv!2" || f.Expr != m.Lookup("Inv").Body.Args[1] {
		t.Errorf("got %s at %s", f.Name, f.Expr.Pos)
	}
	assertPrints(t, "n > 0", parse(t, m, "n >\n  0").Name)
	var wg sync.WaitGroup
	for range 4 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			_, bad := m.Parse("--inv", "SortSeq(<<>>, <) = LET a == Imv IN a")
			_, good := m.Parse("--inv", "SortSeq(<<>>, <)")
			assertPrints(t, "--inv:1:29: unknown name Imv; did you mean Inv? <nil>", bad, good)
		}()
	}
	wg.Wait()
}

func write(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFlags(t *testing.T) {
	m := loadCounter(t, load.Options{
		Consts: []string{"Top=Three + 1", "Node={p, r, Nobody2, Three}"},
		Defs: []string{
			write(t, "bare.tla", "\uFEFFThree == 3\r\n"),
			write(t, "Whole.tla", "---- MODULE Whole ---- EXTENDS Counter, Bags\nDown == n' = n - BagCardinality(q :> Three) ===="),
		},
		Next: `Up \/ Down`,
	})
	assertHolds(t, m, `Count = 0..4 /\ Node = {p, r, Nobody2, 3}`)
	assertPrints(t, `Init Up \/ Down 0`, m.Init.Pos.Text(), m.Next.Pos.Text(), len(m.Temporal))
}

func TestOutsiderAvoidsTheConfigurationsValues(t *testing.T) {
	assertHolds(t, loadCounter(t, load.Options{ConfigText: "CONSTANTS Node = {Nobody} Top = 1"}), `Nobody \notin Node`)
}

func TestCustomaryBehaviour(t *testing.T) {
	m := loadCounter(t, load.Options{Config: write(t, "c.cfg", "CONSTANTS Node = {} Top = 1")})
	assertPrints(t, "Next 1", m.Next.Pos.Text(), len(m.Temporal))
	for body, want := range map[string]bool{
		"Init == x = 0  Next == x' = x": true, "Init == x = 0": false,
		`Init == x = 0  Next == x' = x  Spec == \E n \in {0} : x = n /\ [][Next \/ x' = 1]_x`:                      false,
		`VARIABLE y  Init == x = 0 /\ y = 0  Next == x' = 1 /\ y' = y  Spec == Init /\ [][Next]_x /\ [][x' # x]_x`: false,
	} {
		if m, err := load.Text(module("VARIABLE x "+body), ""); err != nil || (m.Init != nil) != want || (m.Next != nil) != want {
			t.Errorf("%s: got %+v, %v", body, m, err)
		}
	}
}

func TestReload(t *testing.T) {
	m := loadCounter(t, load.Options{Consts: []string{"Top=5"}})
	more, err := m.Reload(model.Variant{Consts: []string{"Node={z}"}, DefsText: "Twice == 2 * Top"})
	if err != nil {
		t.Fatal(err)
	}
	assertHolds(t, more, `Twice = 10 /\ Node = {z}`)
	open, err := more.Reload(model.Variant{Unsized: true})
	if err != nil {
		t.Fatal(err)
	}
	if open.Lookup("Top").Body != nil || open.Lookup("Count").Body.Op != ir.Nat || open.Lookup("Nobody").Body.Op != ir.Choose {
		t.Error("an unsized model should be the module as written")
	}
	assertPrints(t, "[] 1 0 2 true", open.Sizes, len(open.Invariants), len(open.Constraints), len(open.Assumptions), open.Lookup("Twice") != nil)
	assertHolds(t, m, `Node = {p, q}`)
}

func TestCheck(t *testing.T) {
	path := write(t, "M.tla", module("CONSTANT N\nTHEOREM N = Missing"))
	if syntaxErr, err := load.Check(path, nil, true), load.Check(path, nil, false); syntaxErr != nil || diag.KindOf(err) != diag.Syntax {
		t.Errorf("got %v and %v", syntaxErr, err)
	}
	if err := load.Check(write(t, "Counter.tla", counter), nil, false); err != nil {
		t.Error(err)
	}
	if err := load.Check(path+"x", nil, true); err == nil || diag.KindOf(err) != diag.System {
		t.Errorf("got %v for a missing file", err)
	}
}
