package unsized_test

import (
	"testing"

	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

func TestBinomials(t *testing.T) {
	j, m := newJudge(t), fixture.Load(t, "---- MODULE M ---- EXTENDS Integers, Combinatorics ====", "")
	for claim, want := range map[string]bool{
		`choose(25, 2) = 300 /\ choose(2, 5) = 0`: true,
		`choose(4, 1 + 1) = 6`:                    true,
		`\A n \in Nat : choose(n, 1) = n`:         true,
		`choose(4, 2) = 12`:                       false,
		`\A n \in Int : choose(n, 1) = n`:         false,
	} {
		if got, err := j.proves(nil, fixture.Formula(t, m, claim).Expr); err != nil || got != want {
			t.Errorf("%s: proved is %v, want %v: %v", claim, got, want, err)
		}
	}
}
