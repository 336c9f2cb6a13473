package load_test

import (
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

// A range is read before the body, so it must not read what the body may yet give a value.
func TestRangesOfGuardedBindersReadNothingEarly(t *testing.T) {
	for text, narrowed := range map[string]bool{
		`\E j \in Nat : j <= y /\ x = j`:           true,
		`\E j \in Nat : x' = j /\ j <= 3`:          true,
		`\A j \in Nat : x = 0 /\ j <= y => j # 2`:  true,
		`\E j \in Nat : x = 0 /\ j <= y`:           false,
		`\E j \in Nat : x = j /\ j <= x`:           false,
		`\E j \in Nat : y' = 1 /\ j <= y'`:         false,
		`\E j \in Nat : A /\ j <= x /\ x' = j`:     false,
		`\E j \in Nat : n = 3 /\ j <= n /\ x' = j`: false,
	} {
		m := fixture.Load(t, "---- MODULE M ----\nEXTENDS Integers\nVARIABLES x, y\nOp(A, n) == "+text+"\n====", "")
		if got := m.Lookup("Op").Body.Args[0].Unfold().Op != ir.Nat; got != narrowed {
			t.Errorf("%s: narrowed is %v", text, got)
		}
	}
}
