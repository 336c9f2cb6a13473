package resolve_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/stdlib"
)

// Each claim is true in TLC with the Community Modules on its path.
func TestTLCOverridesAUsersModuleByName(t *testing.T) {
	for _, c := range []struct{ name, module, text, use, config, claim, noted string }{
		{"an unrelated module", "Functions", `IsInjective(f) == "mine" Range(f) == "mine" Inner == IsInjective(<<1, 1>>)`,
			"EXTENDS Functions", "", `IsInjective(<<1, 2>>) /\ ~Inner /\ Range(<<1>>) = "mine"`, "Functions: IsInjective."},
		{"another arity", "Functions", `AntiFunction(f, g) == "mine"`, "EXTENDS Functions", "", `AntiFunction(1, 2) = "mine"`, ""},
		{"another module's name", "Helpers", `IsInjective(f) == "mine"`, "EXTENDS Helpers", "", `IsInjective(<<>>) = "mine"`, ""},
		{"a LOCAL definition", "Combinatorics", `LOCAL choose(n, k) == 0 Pairs == choose(4, 2)`,
			"EXTENDS Combinatorics", "", "Pairs = 6", "choose"},
		{"an inherited definition", "SequencesExt", "EXTENDS Base ====\n---- MODULE Base ---- Contains(s, x) == FALSE",
			"EXTENDS SequencesExt", "", "Contains(<<1>>, 1)", "Contains"},
		{"an instance with parameters", "Graphs", "CONSTANT K IsStronglyConnected(G) == K",
			"I(k) == INSTANCE Graphs WITH K <- k", "", "~I(TRUE)!IsStronglyConnected([node |-> {1, 2}, edge |-> {}])", "IsStronglyConnected"},
		{"an operator as argument", "FiniteSetsExt", "FoldSet(op(_, _), base, S) == base",
			"EXTENDS FiniteSetsExt", "", "FoldSet(LAMBDA x, last : x, 0, {1, 2}) = 2", "FoldSet"},
		{"on strings only", "SequencesExt", "ReplaceAllSubSeqs(new, old, s) == <<>>", "EXTENDS SequencesExt", "",
			`ReplaceAllSubSeqs("b", "a", "a") = "b" /\ ReplaceAllSubSeqs(<<2>>, <<1>>, <<1>>) = <<>>`, "ReplaceAllSubSeqs"},
		{"the configuration wins", "Combinatorics", "choose(n, k) == 0", "EXTENDS Combinatorics Mine(n, k) == 7",
			"CONSTANT choose <- Mine", "choose(4, 2) = 7", "choose"},
	} {
		t.Run(c.name, func(t *testing.T) {
			m, err := load.Text(fmt.Sprintf("---- MODULE M ----\n%s\nASSUME %s\n====\n---- MODULE %s ----\n%s\n====", c.use, c.claim, c.module, c.text), c.config)
			if err != nil {
				t.Fatal(err)
			}
			if holds, err := eval.New(t.Context(), m).Holds(m.Assumptions[0].Expr, nil, nil); !holds {
				t.Errorf("%s is not true: %v", c.claim, err)
			}
			if notes := strings.Join(m.Notes, "\n"); !strings.Contains(notes, c.noted) || (c.noted == "") != (notes == "") {
				t.Errorf("the notes are %q", notes)
			}
		})
	}
}

// The text of a copy is only a placeholder for these, and must not decide a verdict.
func TestWhatOnlyTLCComputesIsUnsupportedInACopy(t *testing.T) {
	for module, c := range map[string]struct{ text, claim string }{
		"Statistics":    {"ChiSquare(a, b, c) == TRUE", "ChiSquare(1, 2, 3)"},
		"FiniteSetsExt": {"FoldSet(a, b, c) == TRUE", "FoldSet(1, 2, 3)"},
	} {
		m, err := load.Text(fmt.Sprintf("---- MODULE M ---- EXTENDS %s ASSUME %s ====\n---- MODULE %[1]s ---- %[3]s ====", module, c.claim, c.text), "")
		if err != nil {
			t.Fatal(err)
		}
		if _, err := eval.New(t.Context(), m).Holds(m.Assumptions[0].Expr, nil, nil); diag.KindOf(err) != diag.Unsupported {
			t.Errorf("%s: got %v", c.claim, err)
		}
	}
}

func TestEveryOverriddenOperatorIsDefined(t *testing.T) {
	for _, module := range stdlib.Names() {
		if _, err := load.Text("---- MODULE M ---- EXTENDS "+module+" ====\n---- MODULE "+module+" ---- ====", ""); err != nil {
			t.Errorf("%s: %v", module, err)
		}
	}
}
