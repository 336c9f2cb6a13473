package explicit_test

import (
	"fmt"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/explicit"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

// From 0 the counter goes round the even numbers. The odd ones lead, by 5 and 7, out of range.
const ring = `---- MODULE Ring ----
EXTENDS Integers
VARIABLE x
Init == x = 0
Step == x # 6 /\ x' = x + 2
Wrap == x = 6 /\ x' = 0
Stay == x' = x
Back == x = 7 /\ x' = 5
Next == Step \/ Wrap \/ Stay \/ Back
Risky == x' = x + 1 + 0 * (1 \div (2 - x))
InRange == x \in 0..7
NotThree == x # 3
Inv == InRange /\ NotThree
Low == x < 3
Up == x' > x
====`

func formulas(t *testing.T, m *model.Model, texts ...string) (fs []model.Formula) {
	t.Helper()
	for _, text := range texts {
		fs = append(fs, fixture.Formula(t, m, text))
	}
	return fs
}

func finding(f *explicit.Finding) string {
	if f == nil {
		return "-"
	}
	return fmt.Sprint(f.Formula, " at ", f.Depth, " ", f.States)
}

func TestSearch(t *testing.T) {
	for _, c := range []struct {
		config, inv string
		depth       int
		want        string // violation; undefined; deadlock; states and whether that is all
	}{
		{"NEXT Next", "Inv", 9, "-; -; -; 4 true"},
		{"NEXT Next", "x # 4", 1, "-; -; -; 2 false"},
		{"NEXT Next", "x # 4", 9, "x # 4 at 2 [[0] [2] [4]]; -; -; 3 false"},
		{"NEXT Next CONSTRAINT Low", "x # 4", 9, "x # 4 at 2 [[0] [2] [4]]; -; -; 2 false"},
		{"NEXT Next CONSTRAINT Low", "x # 6", 9, "-; -; -; 2 true"},
		{"NEXT Stay ACTION_CONSTRAINT Up", "Inv", 9, "-; -; -; 1 true"},
		{"NEXT Step", "Inv", 9, "-; -; Next at 3 [[0] [2] [4] [6]]; 4 true"},
		{"NEXT Risky", "Inv", 9, "-; Next at 3 [[0] [1] [2]]; -; 3 false"},
		{"NEXT Next", `1 \div x = 1`, 9, `-; 1 \div x = 1 at 0 [[0]]; -; 1 false`},
	} {
		m := fixture.Load(t, ring, "INIT Init "+c.config)
		r, err := explicit.Search(t.Context(), m, formulas(t, m, c.inv), c.depth)
		if err != nil {
			t.Fatal(err)
		}
		got := fmt.Sprintf("%s; %s; %s; %d %t", finding(r.Violation), finding(r.Undefined), finding(r.Deadlock), r.States, r.Exhausted)
		if got != c.want {
			t.Errorf("%s with %s: got %s, want %s", c.inv, c.config, got, c.want)
		}
	}
}

func TestInduct(t *testing.T) {
	m := fixture.Load(t, ring, "INIT Init NEXT Next")
	for _, c := range []struct {
		k     int
		given []string
		want  string
	}{
		{1, nil, "[{Step NotThree [[1] [3]] <nil>} {Step InRange [[7] [9]] <nil>}]"},
		{2, nil, "[{Step InRange [[5] [7] [9]] <nil>}]"},
		{3, nil, "[]"}, // only by repeating 5 or 7 could a third state lead up to 9
		{1, []string{`x \in 0..8`}, "[{Step NotThree [[1] [3]] <nil>}]"},
	} {
		r, err := explicit.Induct(t.Context(), m, formulas(t, m, "Inv"), formulas(t, m, c.given...), c.k)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(r.Failures); got != c.want || r.Holds() != (c.want == "[]") {
			t.Errorf("k = %d given %v: got %s, want %s", c.k, c.given, got, c.want)
		}
	}
	r, err := explicit.Induct(t.Context(), m, formulas(t, m, `x \in {0, 4}`), nil, 2)
	if err != nil || r.Holds() || len(r.Failures) > 0 || r.Base.Violation.Depth != 1 {
		t.Errorf("got %+v, %v; want only the base case to fail, after one step", r, err)
	}
}
