package generate_test

import (
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/explicit"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
)

func TestSameSeedSameText(t *testing.T) {
	first, again, other := generate.Module(5), generate.Module(5), generate.Module(6)
	if first != again || first == other {
		t.Error("the text does not follow the seed")
	}
	if one := generate.NewSystem(5).Written.String(); one != generate.NewSystem(5).Written.String() || one == generate.NewSystem(6).Written.String() {
		t.Error("a system does not follow the seed")
	}
}

// A differential test is worth little unless each answer is common.
func TestModulesGiveEveryAnswer(t *testing.T) {
	const count = 200
	answers, all := map[string]int{}, strings.Builder{}
	for seed := range uint64(count) {
		spec := generate.Module(seed)
		_, own, _ := strings.Cut(spec.Text, "VARIABLES")
		all.WriteString(own)
		m := fixture.Load(t, spec.Text, spec.Config)
		reach, err := explicit.Search(t.Context(), m, m.Invariants, 5)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, spec.Text)
		}
		induction, err := explicit.Induct(t.Context(), m, m.Invariants, nil, 1)
		switch {
		case err != nil || reach.Undefined != nil:
			answers["undefined"]++
		case reach.Violation != nil && induction.Holds():
			t.Errorf("seed %d: the invariant is violated and inductive\n%s", seed, spec.Text)
		case reach.Violation != nil:
			answers[[]string{"violated at once", "violated in a step", "violated later"}[min(reach.Violation.Depth, 2)]]++
		case induction.Holds():
			answers["inductive"]++
		default:
			answers["true but not inductive"]++
		}
	}
	t.Log(answers)
	for _, answer := range []string{"undefined", "violated at once", "violated in a step", "violated later", "inductive", "true but not inductive"} {
		if answers[answer] < count/50 {
			t.Errorf("only %d of %d modules are %s", answers[answer], count, answer)
		}
	}
	for _, construct := range []string{"CHOOSE", "CASE", "RECURSIVE", "LAMBDA", "EXCEPT", "@", "ENABLED", "SUBSET", "UNION", "Majority", "SubSeq"} {
		if !strings.Contains(all.String(), construct) {
			t.Errorf("no module uses %s", construct)
		}
	}
}

func TestOnlyWrittenSystemsAreOrnate(t *testing.T) {
	var plain, written strings.Builder
	for seed := range uint64(200) {
		s := generate.NewSystem(seed)
		plain.WriteString(s.Plain.String())
		written.WriteString(s.Written.String())
	}
	for _, construct := range []string{"SPECIFICATION", "Behaves(Init", "EveryStep(Left", "Each(Proc", "INSTANCE Inner", "I(given)", "Abs!Spec"} {
		if !strings.Contains(written.String(), construct) || strings.Contains(plain.String(), construct) {
			t.Errorf("%s must be in some written system, and in no plain one", construct)
		}
	}
	for _, construct := range []string{`Init == (\E p`, "ACTION_CONSTRAINT", "@@ ([from", "(+)", "Append", "m.at <=", "SF_", "~>"} {
		if !strings.Contains(plain.String(), construct) {
			t.Errorf("no system has %s", construct)
		}
	}
}
