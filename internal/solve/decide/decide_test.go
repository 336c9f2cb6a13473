package decide_test

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/solve/decide"
	"github.com/paxsmt/paxsmt/internal/solve/sat"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/solver"
)

const inputs = 9

func decider(t *testing.T, name string) *decide.Decider {
	t.Helper()
	_, pool, err := smt.Open(t.Context(), solver.Options{Name: name})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(pool.Close)
	return &decide.Decider{Pool: pool}
}

// randomQuery is about wide thresholds, some nested and some nearly the same.
func randomQuery(c *circuit.Circuit, random *rand.Rand) (decide.Query, []circuit.Lit) {
	ins := c.Inputs(inputs)
	lits, members := slices.Clone(ins), slices.Clone(ins[:tuning.Wide+1])
	pick := func(from []circuit.Lit) circuit.Lit {
		return from[random.IntN(len(from))] ^ circuit.Lit(random.IntN(2))
	}
	var gates []circuit.Lit
	for range 6 {
		lits = append(lits, c.And(pick(lits), pick(lits)))
		for range random.IntN(5) {
			members[random.IntN(len(members))] = pick(lits)
		}
		gates = append(gates, c.AtLeast(2+random.IntN(4), members))
		lits = append(lits, gates[len(gates)-1])
	}
	q := decide.Query{
		Roots:      []circuit.Lit{pick(gates), pick(gates)},
		Premises:   []circuit.Lit{c.Or(pick(gates), pick(lits))},
		Hypotheses: []circuit.Lit{pick(gates), c.Or(pick(lits), pick(lits))},
	}
	q.Graph = c.Snapshot()
	return q, ins
}

// models lists the rows that satisfy q, by trying each.
func models(q decide.Query, ins []circuit.Lit) (rows []int) {
	for row := range 1 << inputs {
		a := circuit.NewAssignment(q.Graph)
		for i, l := range ins {
			a.Set(l, row>>i&1 == 1)
		}
		if a.HoldsAll(slices.Concat(q.Roots, q.Premises, q.Hypotheses)) {
			rows = append(rows, row)
		}
	}
	return rows
}

func TestEverySolverAgreesWithTryingEachAssignment(t *testing.T) {
	for name, seeds := range map[string]uint64{solver.Embedded: 1500, solver.Z3: 100, solver.CVC5: 40, solver.CaDiCaL: 40} {
		if name != solver.Z3 && !smt.Installed(name) {
			t.Logf("%s is not on PATH, and was not compared", name)
			continue
		}
		d, outcomes := decider(t, name), map[bool]int{}
		for seed := range seeds {
			q, ins := randomQuery(circuit.New(), rand.New(rand.NewPCG(seed, 4)))
			d.Plain, q.Likely = seed%7 == 0, seed%5 == 0
			a, err := d.Solve(t.Context(), q)
			if want := len(models(q, ins)) > 0; err != nil || want != (a != nil) {
				t.Fatalf("%s, seed %d: model %v, error %v; want a model: %v", name, seed, a != nil, err, want)
			}
			outcomes[a != nil]++
		}
		if len(outcomes) != 2 {
			t.Errorf("%s: the queries all have the same answer: %v", name, outcomes)
		}
	}
}

func TestShrunkModelsAreMinimal(t *testing.T) {
	d := decider(t, solver.Embedded)
	for seed := range uint64(300) {
		c := circuit.New()
		q, ins := randomQuery(c, rand.New(rand.NewPCG(seed, 5)))
		a, err := d.Solve(t.Context(), q)
		if a != nil {
			a, err = d.Shrink(t.Context(), c, q, a, ins)
		}
		if err != nil {
			t.Fatal(err)
		}
		if a == nil {
			continue
		}
		shrunk := 0
		for i, l := range ins {
			if a.Holds(l) {
				shrunk |= 1 << i
			}
		}
		within := slices.DeleteFunc(models(q, ins), func(row int) bool { return row&^shrunk != 0 })
		if !slices.Equal(within, []int{shrunk}) {
			t.Fatalf("seed %d: the models within %b are %b", seed, shrunk, within)
		}
	}
}

func TestArithmetic(t *testing.T) {
	c := circuit.New()
	x, flag := c.IntInput(), c.Input()
	third := c.Quotient(c.Pick(flag, x, c.Int(0)), c.Int(3))
	q := decide.Query{Roots: []circuit.Lit{c.Same(third, c.Int(-2)), c.Less(c.Int(-5), x)}, Graph: c.Snapshot()}
	a, err := decider(t, solver.Z3).Solve(t.Context(), q)
	if err != nil || a == nil || a.Int(x).Int64() != -4 || !a.Holds(flag) {
		t.Errorf("want x = -4 and the flag set; error %v", err)
	}
	if _, err := decider(t, solver.Embedded).Solve(t.Context(), q); err == nil {
		t.Error("the embedded solver took a query about integers")
	}
}

func TestAProjectionGivesEachNameItsValue(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 6))
		q, ins := randomQuery(circuit.New(), random)
		named := slices.Concat(q.Roots, []circuit.Lit{q.Roots[0].Not(), circuit.False, q.Premises[0]}, ins)
		s := decide.Project(q.Graph, named, q.Premises[0], q.Hypotheses[1])
		for range 40 {
			a := circuit.NewAssignment(q.Graph)
			var assumptions []int32
			for i, l := range ins {
				sign := int32(1 - 2*random.IntN(2))
				a.Set(l, sign > 0)
				assumptions = append(assumptions, sign*int32(len(named)-len(ins)+i+1))
			}
			possible := s.Solve(t.Context(), 0, assumptions...) == sat.Sat
			if possible != (a.Holds(q.Premises[0]) && a.Holds(q.Hypotheses[1])) {
				t.Fatalf("seed %d: that %v is possible is said to be %v", seed, assumptions, possible)
			}
			for i, l := range named {
				other := int32(i + 1)
				if a.Holds(l) {
					other = -other
				}
				if s.Solve(t.Context(), 0, append(assumptions, other)...) != sat.Unsat {
					t.Fatalf("seed %d: name %d can have the wrong value", seed, i+1)
				}
			}
		}
	}
}

func TestNoSolverCrossChecksItself(t *testing.T) {
	z3, err := exec.LookPath(solver.Z3)
	if err != nil {
		t.Fatal(err)
	}
	only := t.TempDir()
	if err := os.Symlink(z3, filepath.Join(only, filepath.Base(z3))); err != nil {
		t.Skip(err)
	}
	t.Setenv("PATH", only)
	c := circuit.New()
	in := c.Inputs(2)
	roots := []circuit.Lit{c.Or(in[0], in[1]), in[0].Not(), in[1].Not()}
	for batch, want := range map[int]string{1: solver.Embedded, 1000: solver.Z3} {
		d := decider(t, solver.Z3)
		d.MayEmbed, d.Pool.Options.CrossCheck = true, true
		if a, err := d.Solve(t.Context(), decide.Query{Name: "q", Graph: c.Snapshot(), Roots: roots, Batch: batch}); a != nil || err != nil {
			t.Fatalf("model %v, error %v", a, err)
		}
		if second := d.SecondSolvers(); second != want {
			t.Errorf("a query of a batch of %d was solved by %s, and cross-checked by %s", batch, d.Describe(), second)
		}
	}
}
