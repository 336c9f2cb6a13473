package syntax

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

func text(s string) *diag.Source { return &diag.Source{Name: "t", Text: s} }

func wrap(body string) *diag.Source { return text("---- MODULE M ----\n" + body + "\n====") }

// show writes a tree with every group in brackets.
func show(e *Expr) string {
	if len(e.Children()) == 0 {
		return e.Pos.Text()
	}
	parts := []string{e.Text}
	if e.Text == "" {
		parts[0] = map[Kind]string{Apply: "app", Filter: "filter", Map: "map", Set: "set", If: "if", Path: "path", Function: "fun"}[e.Kind]
	}
	for _, child := range e.Children() {
		parts = append(parts, show(child))
	}
	return "(" + strings.TrimSpace(strings.Join(parts, " ")) + ")"
}

func TestGrouping(t *testing.T) {
	for source, want := range map[string]string{
		`a - b - c`:                    `(- (- a b) c)`,
		`a + b * c ^ d`:                `(+ a (* b (^ c d)))`,
		`-a * b + c`:                   `(+ (-. (* a b)) c)`,
		`-(a, b)`:                      `(- a b)`,
		`-(a) - b`:                     `(- (-. (a)) b)`,
		`~a = b /\ c /\ d => e`:        `(=> (/\ (~ (= a b)) c d) e)`,
		`a ∧ b \land c`:                `(/\ a b c)`,
		`f[x]'.2a`:                     `(app (' (app f x)) 2a)`,
		`1..2avSent`:                   `(.. 1 2avSent)`,
		`<<a<1>>`:                      `((< a 1))`,
		`S\T \cup U`:                   ``,
		`IF a THEN b ELSE c + d`:       `(if a b (+ c d))`,
		`{x \in S : x \in T}`:          `(filter S (\in x T))`,
		`{x = y : x \in T}`:            `(map T (= x y))`,
		`{x \in S}`:                    `(set (\in x S))`,
		`[x \in S |-> e]`:              `(fun S e)`,
		`[][x \in S]_v`:                `([] ([ (\in x S) v))`,
		`WF_I(a)!v(A)`:                 `(WF_ A (path (I a) v))`,
		"/\\ a\n/\\ \\/ b\n   \\/ c":   `(/\ a (\/ b c))`,
		"/\\ a\n  => b\n/\\ c":         `(/\ (=> a b) c)`,
		"/\\ a\n/\\ b\n=> c":           `(=> (/\ a b) c)`,
		"/\\ \\E x : a\n/\\ b":         `(/\ (\E a) b)`,
		"(* é *) /\\ a\n        /\\ b": `(/\ a b)`,
		"\t/\\ a\n        /\\ b":       `(/\ a b)`,
		"a (* (* *) *) + \\* *)\n b":   `(+ a b)`,
		`a /\ b \/ c`:                  ``,
		`a = b = c`:                    ``,
		`a * l :: b + c`:               ``,
		"  /\\ (a\n)":                  ``,
	} {
		e, err := ParseExpr(text(source))
		if err != nil && want != "" || err == nil && show(e) != want {
			t.Errorf("%s: got %+v, %v; want %s", source, e, err, want)
		}
	}
}

func TestSpansAreWhole(t *testing.T) {
	for _, source := range []string{`(a + b) * (c)`, `f[x].y'`, `[f EXCEPT ![1].a = @]`, `<<A>>_<<x, y>>`, `LET a == 1 IN a`, `I(1)!Op(2)`} {
		if e, err := ParseExpr(text(" " + source + " ")); err != nil || e.Pos.Text() != source {
			t.Errorf("%s: got %+v, %v", source, e, err)
		}
	}
}

const sample = `
EXTENDS Naturals
CONSTANTS N, F(_), _ ** _
VARIABLE x
f[n \in Nat] == CASE n = 0 -> "a\n" [] OTHER -> [a |-> {n : m \in 1..2}]
LOCAL I(p) == INSTANCE Other WITH q <- p, + <- **
Next == \/ /\ x' = [x EXCEPT ![1] = @ + 1]
           /\ \A <<a, b>> \in S : lab(a, b) :: F(a)
        \/ UNCHANGED x
THEOREM T == ASSUME NEW n \in Nat, NEW G(_) PROVE []<><<Next>>_x
<1>1. PICK m \in Nat : m > n
  BY ONLY T!1, MODULE M DEF f, **
<1> DEFINE g(a) == a  h == 2
<1>2. CASE m = 0
  <+> SUFFICES TRUE OBVIOUS
  <*> QED PROOF OMITTED
<1> QED BY <1>1, <1>2
Last == 1
`

func TestProofsLeaveTheUnitsAroundThem(t *testing.T) {
	m, err := ParseModule(text("any \" text\n"+wrap(sample).Text+"\nand \" (* more"), 0)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, u := range m.Units[2:] {
		names = append(names, u.Name.Text)
	}
	if got := strings.Join(names, " "); got != "f I Next T Last" {
		t.Errorf("got %s", got)
	}
}

func TestLimits(t *testing.T) {
	const n = 2 * MaxHeight
	for name, body := range map[string]string{
		"brackets":   "A == " + strings.Repeat("(", n),
		"prefixes":   "A == " + strings.Repeat("~ ", n) + "a",
		"subscripts": "A == " + strings.Repeat("WF_", n),
		"sum":        "A == 1" + strings.Repeat("+1", n),
		"primes":     "A == x" + strings.Repeat("'", n),
		"variables":  `A == \A x` + strings.Repeat(",x", n) + " : TRUE",
		"modules":    strings.Repeat("---- MODULE N ----\n", n),
		"proofs":     "THEOREM T " + strings.Repeat("<+> T ", n),
		"sequents":   "THEOREM " + strings.Repeat("ASSUME ", n),
	} {
		if _, err := ParseModule(wrap(body), 0); err == nil || diag.KindOf(err) != diag.Limit {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if _, err := ParseModule(wrap("A == a"+strings.Repeat(` /\ a`, n)), 0); err != nil {
		t.Errorf("a long conjunction is not deep: %v", err)
	}
}

func FuzzParseModule(f *testing.F) {
	f.Add(wrap(sample).Text)
	f.Add(wrap("A == /\\ a\n\t/\\ b\n\t=> ⟨c⟩").Text)
	f.Fuzz(func(t *testing.T, source string) {
		_, moduleErr := ParseDefinitions(text(source))
		_, exprErr := ParseExpr(text(source))
		for _, err := range []error{moduleErr, exprErr} {
			var fault *diag.Error
			if err != nil && (!errors.As(err, &fault) || fault.Pos.Line < 1 || int(fault.Pos.End) > len(source)) {
				t.Errorf("an error with no place: %v", err)
			}
		}
	})
}

// BenchmarkParse is linear if its MB/s is about the same at each size.
func BenchmarkParse(b *testing.B) {
	units := strings.TrimPrefix(sample, "\nEXTENDS Naturals")
	for _, copies := range []int{100, 1000, 10000} {
		src := wrap(strings.Repeat(units, copies))
		b.Run(fmt.Sprintf("%dkB", len(src.Text)/1000), func(b *testing.B) {
			b.SetBytes(int64(len(src.Text)))
			for b.Loop() {
				if _, err := ParseModule(src, 0); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
