package bmc_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/tla"
)

// Each call is within the limit on recursion, and each body within the parser's.
func TestATallRecursionMeetsALimitBeforeTheStackDoes(t *testing.T) {
	const tall = 900
	for _, body := range []string{
		"0 < " + strings.Repeat("1 + (", tall/2) + "(IF R(n + 1) THEN 1 ELSE 0)" + strings.Repeat(")", tall/2),
		strings.Repeat("~", tall) + "R(n + 1)",
		strings.Repeat("IF n >= 0 THEN ", tall) + "R(n + 1)" + strings.Repeat(" ELSE x' = x", tall),
	} {
		path := filepath.Join(t.TempDir(), "Tall.tla")
		text := "---- MODULE Tall ----\nEXTENDS Naturals\nVARIABLE x\nRECURSIVE R(_)\nR(n) == " + body + "\nInit == x = 0\nNext == R(0) /\\ x' = x\n===="
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		m, err := tla.Load(path, tla.LoadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		r, err := bmc.Check(t.Context(), m, bmc.Options{Invariants: []string{"x = 0"}, Depth: 1})
		if err != nil || r.Verdict != tla.Unknown || !strings.Contains(r.Message, "deep") {
			t.Errorf("%.20s: %+v, %v", body, r, err)
		}
	}
}
