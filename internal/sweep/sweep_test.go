package sweep

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/tla"
)

func noSources(Question) ([]*diag.Source, error) { return nil, nil }

// oracle is an Engine that looks its verdicts up.
type oracle func(Point) tla.Verdict

func (o oracle) Answer(_ context.Context, points []Point, done func(Point, Row)) error {
	for _, p := range points {
		done(p, Unanswered(p, o(p), ""))
	}
	return nil
}

func axis(name string, size int, ordered bool) Axis {
	values, _ := ParseValues(fmt.Sprint("1..", size))
	return Axis{Name: name, Flag: name, Values: values, Ordered: ordered}
}

func run(t *testing.T, plan Plan, o oracle) *Sweep {
	t.Helper()
	s, err := Prepare(t.Context(), plan, noSources)
	if err != nil {
		t.Fatal(err)
	}
	settled := 0
	if err := s.Run(t.Context(), o, func(n int) { settled = n }); err != nil || settled != len(s.Rows) {
		t.Fatalf("%d of %d rows settled, error %v", settled, len(s.Rows), err)
	}
	return s
}

// The verdicts are drawn at random, so failures do not persist as sizes grow.
func TestSmallestAgreesWithTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	plan := Plan{Axes: []Axis{axis("x", 3, true), axis("seed", 2, false), axis("y", 4, true)}, Smallest: true}
	for range 200 {
		var verdicts [3][2][4]tla.Verdict
		var want []string
		needed := 0
		for i := range 24 {
			x, seed, y := i/8, i/4%2, i%4
			verdicts[x][seed][y] = []tla.Verdict{tla.Holds, tla.Holds, tla.Holds, tla.Unknown, tla.Violated}[random.IntN(5)]
			below := map[tla.Verdict]int{}
			for j := range (x+1)*(y+1) - 1 {
				below[verdicts[j/(y+1)][seed][j%(y+1)]]++
			}
			if below[tla.Violated] > 0 {
				continue
			}
			if needed++; verdicts[x][seed][y] == tla.Violated {
				want = append(want, fmt.Sprintf("x = %d, seed = %d, y = %d: %d", x+1, seed+1, y+1, below[tla.Unknown]))
			}
		}
		asked := 0
		s := run(t, plan, func(p Point) tla.Verdict { asked++; return verdicts[p.At[0]][p.At[1]][p.At[2]] })
		var got []string
		for _, f := range s.SmallestFailures() {
			got = append(got, fmt.Sprintf("%s: %d", Label(f.Point), f.Open))
		}
		if !slices.Equal(got, want) || asked != needed {
			t.Fatalf("%v\ngot %q from %d points\nwant %q from %d", verdicts, got, asked, want, needed)
		}
	}
}

func TestASweepHoldsOnlyIfEachPointDoes(t *testing.T) {
	for other, want := range map[tla.Verdict]tla.Verdict{
		tla.Holds: tla.Holds, Invalid: tla.Holds, tla.Violated: tla.Violated, tla.Vacuous: tla.Vacuous,
		tla.Assumption: tla.Assumption, tla.Unknown: tla.Unknown, Killed: tla.Unknown, TimedOut: tla.Unknown,
		Missing: tla.Unknown, tla.System: tla.System, tla.Undefined: tla.Undefined, tla.Unsupported: tla.Unsupported,
		"unheard-of": tla.Unknown,
	} {
		s := run(t, Plan{Axes: []Axis{axis("x", 2, true)}}, func(p Point) tla.Verdict { return []tla.Verdict{tla.Holds, other}[p.Index] })
		if got := s.Result(""); got.Verdict != want || !strings.Contains(got.Message, string(other)) {
			t.Errorf("with %s: %s: %s", other, got.Verdict, got.Message)
		}
	}
}

// The expected key was worked out apart from this code, from docs/sweeps.md.
func TestTheKeyOfFormatOne(t *testing.T) {
	read := Reader(func(Question) ([]*diag.Source, error) {
		return []*diag.Source{{Name: "some/M.tla", Text: "é"}, {Name: "some/M.cfg", Text: "cfg"}}, nil
	})
	key, err := read.Key(Question{
		Command: "induct", Spec: "some/M.tla", Limits: []Option{{Flag: "timeout", Value: "1s"}},
		Options: []Option{
			{Flag: "k", Value: "2"}, {Flag: "inv", Value: "Z"}, {Flag: "const", Value: "B=2"},
			{Flag: "inv", Value: "Y"}, {Flag: "const", Value: "A=1"},
		},
	})
	if want := "5c37641abbf4e014d1d6dba872c5785f"; key != want {
		t.Errorf("key %s, %v; want %s", key, err, want)
	}
}
