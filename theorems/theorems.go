// Package theorems checks every theorem that a module states, each by the method that its shape
// calls for, and says of each how far it was checked.
//
// A theorem is read as claims of the form "hypotheses imply goal". Each is put to the other
// checkers on a copy of the model whose behaviour is the claim's own antecedent. Induction only
// ever shows that a temporal claim holds; to refute one takes a behaviour.
package theorems

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// defaultWork is what one theorem may take, unless Options say otherwise.
const defaultWork = 30 * time.Second

// Options say which theorems are checked, and how hard.
type Options struct {
	Only  []string // the names of the theorems to check; default: all
	Depth int      // of bounded searches
	// Each limits the time for one theorem. By default there is a limit on work instead, so that
	// the load of the machine changes no answer.
	Each    time.Duration
	NoProve bool           // attempt no proof for all sizes
	Solver  solver.Options // its Timeout is for all the theorems together
	Encode  encode.Options
}

// Ledger is what was found of a specification's theorems. Its verdict is Holds only if some theorem
// holds, none is violated, and none was left open by a limit or a fault. A false assumption or a
// missing solver leaves it with no Theorems.
type Ledger struct {
	*tla.Result
	Theorems []Theorem

	stated *tla.Result // what is true of them all: sizes, solver, notes, warnings and any fault
}

// checker fills in one Ledger.
type checker struct {
	Options
	ledger   *Ledger
	deadline time.Time // zero if there is none

	sized *model.Model
	open  *model.Model // the same without its configuration; nil if it does not load so

	claims     [][]*claim // for each theorem
	facts      []*fact
	lemmas     []model.Theorem // the open forms of those proved for all sizes so far
	configured *ir.Expr        // the configuration's invariants, conjoined

	// The theorem at hand: its title, the work that it may take, and what ends it.
	title string
	limit time.Duration
	ctx   context.Context
}

// Check checks the theorems of m, which may have open constants. The error is for a cancelled
// context or senseless options; the Ledger then has the theorems that were done.
func Check(ctx context.Context, m *tla.Model, o Options) (l *Ledger, err error) {
	l = &Ledger{stated: &tla.Result{}}
	c := &checker{Options: o, ledger: l, sized: (*model.Handle)(m).Core(), limit: cmp.Or(o.Each, defaultWork)}
	if o.Solver.Timeout > 0 {
		c.deadline, c.Solver.Timeout = time.Now().Add(o.Solver.Timeout), 0
	}
	if err = c.run(ctx); err != nil && ctx.Err() == nil && diag.KindOf(err) != diag.Usage {
		l.stated, err = kernel.FromError(err), nil
	}
	l.Result = Sum(l)
	return l, err
}

func (c *checker) run(ctx context.Context) (err error) {
	defer diag.Guard(&err)
	if c.Depth < 0 || c.Depth > kernel.MaxSteps {
		return diag.Usagef("the depth must be between 0 and %d", kernel.MaxSteps)
	}
	chosen, err := c.choose()
	if err != nil || !c.begin(ctx) {
		return cmp.Or(err, ctx.Err())
	}
	c.read()
	for n, i := range chosen {
		stop := c.allow(ctx, len(chosen)-n)
		row := c.row(i)
		if stop(); ctx.Err() != nil {
			break
		}
		if c.ledger.Theorems = append(c.ledger.Theorems, row); row.Reach == AllSizes && c.open != nil {
			c.lemmas = append(c.lemmas, c.open.Theorems[i])
		}
	}
	return ctx.Err()
}

// choose gives the indices of the theorems that were asked for.
func (c *checker) choose() (chosen []int, err error) {
	var names []string
	for i, t := range c.sized.Theorems {
		if names = append(names, title(t)); len(c.Only) == 0 || slices.Contains(c.Only, title(t)) {
			chosen = append(chosen, i)
		}
	}
	for _, name := range c.Only {
		if !slices.Contains(names, name) {
			return nil, diag.Usagef("%s states no theorem %q; it has: %s", c.sized.Name, name, strings.Join(names, ", "))
		}
	}
	return chosen, nil
}

// title is a theorem's name, or its place if it has none.
func title(t model.Theorem) string {
	if t.Name == "" || strings.Contains(t.Name, " ") {
		return fmt.Sprintf("%s:%d", t.Module, t.Pos.Line)
	}
	return t.Name
}

// begin reports whether the solver starts and no assumption is false. A constant without a
// value does not stop the ledger: a proof for all sizes needs none.
func (c *checker) begin(ctx context.Context) bool {
	defer c.allow(ctx, 1)()
	c.ledger.stated = c.within(c.limit, func(ctx context.Context, o solver.Options) (*tla.Result, error) {
		return kernel.Run(ctx, question{base: c.sized}.model(), o, c.Encode, func(k *kernel.Check) error {
			k.Conclude(tla.Holds, "the assumptions hold")
			return nil
		})
	})
	stated := *c.ledger.stated
	if c.ledger.stated = &stated; len(c.sized.Open) > 0 {
		stated.Notes = append(stated.Notes, fmt.Sprintf("There is no configuration of %s, so a claim about the constants can only be proved "+
			"for all sizes. With --config or --const it can be checked at one size, and refuted.", strings.Join(c.sized.Open, ", ")))
	}
	return !c.ledger.faulty()
}

// read turns every theorem into claims, chosen or not: any may name an invariant that another needs.
func (c *checker) read() {
	if open, err := c.sized.Reload(model.Variant{Unsized: true}); err == nil && len(open.Theorems) == len(c.sized.Theorems) {
		c.open = open
	}
	c.configured = and(kernel.Exprs(c.sized.Invariants)...)
	c.claims = make([][]*claim, len(c.sized.Theorems))
	for i, t := range c.sized.Theorems {
		if t.Expr == nil {
			continue
		}
		c.claims[i] = claimsOf(t.Expr)
		if !c.provable(t.Expr) || c.open.Theorems[i].Expr == nil {
			continue
		}
		if twins := claimsOf(c.open.Theorems[i].Expr); len(twins) == len(c.claims[i]) {
			for j, twin := range twins {
				c.claims[i][j].open = twin
			}
		}
	}
}

// allow starts the limits of a theorem, and gives the function that ends them. Under a deadline, it
// leaves time for those still waiting.
func (c *checker) allow(ctx context.Context, waiting int) func() {
	clock, timed := c.Each, c.Each > 0
	if !c.deadline.IsZero() {
		if share := time.Until(c.deadline) / time.Duration(min(waiting, 3)); !timed || share < clock {
			clock, timed = share, true
		}
	}
	ctx, stop := work.Within(ctx, c.limit)
	if c.ctx = ctx; !timed {
		return stop
	}
	ctx, stopClock := context.WithTimeout(ctx, clock)
	c.ctx = ctx
	return func() { stopClock(); stop() }
}

func (c *checker) row(i int) Theorem {
	t := c.sized.Theorems[i]
	c.title = title(t)
	row := Theorem{Name: c.title, Module: t.Module, Line: int(t.Pos.Line)}
	if t.Expr == nil {
		row.Finding = unchecked(t.Why)
		return row
	}
	row.Statement = strings.Join(strings.Fields(t.Expr.Pos.Text()), " ")
	if c.ctx.Err() != nil {
		row.Finding = Finding{Status: Unchecked, Cause: tla.Unknown, Message: exhausted.Message}
		return row
	}
	var parts []func() Finding
	for _, k := range c.claims[i] {
		if k.temporal() {
			parts = append(parts, func() Finding { return c.behaviours(k) })
		} else {
			parts = append(parts, func() Finding { return c.formula(k) })
		}
	}
	row.Finding = all(parts...)
	return row
}
