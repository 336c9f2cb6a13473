// Package ledger checks every theorem that a module states, each by the method that its shape
// calls for, and says of each how far it was checked.
//
// A theorem is read as claims of the form "hypotheses imply goal". Each is put to the public
// checkers on a copy of the model whose behaviour is the claim's own antecedent. Induction only
// ever shows that a temporal claim holds; to refute one takes a behaviour.
package ledger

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
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// DefaultLimit is the time that one theorem may take, unless Options say otherwise.
const DefaultLimit = 30 * time.Second

// Options say which theorems are checked, and how hard.
type Options struct {
	Only     []string      // the names of the theorems to check; default: all
	Depth    int           // of bounded searches
	Limit    time.Duration // for each theorem; default: DefaultLimit
	Deadline time.Time     // for all of them; default: none
	NoProve  bool          // attempt no proof for all sizes
	Solver   solver.Options
	Encode   encode.Options
}

// Page is the part of a ledger that is about one specification.
type Page struct {
	Spec            string
	Sizes           []tla.Setting
	Rows            []Row
	Solver          string
	Notes, Warnings []string
	// Fault is set, and there are no rows, if nothing could be checked: an ASSUME is false, or
	// there is no solver.
	Fault *tla.Result
}

// checker fills in one Page.
type checker struct {
	Options
	ctx  context.Context
	page *Page

	sized *model.Model
	open  *model.Model // the same without its configuration; nil if it does not load so

	claims     [][]*claim // for each theorem
	facts      []*fact
	configured *ir.Expr  // the configuration's invariants, conjoined
	due        time.Time // when the theorem at hand must be done
	title      string    // of that theorem
}

// Check checks the theorems of m. The error is for a cancelled context or senseless options; the
// Page then has the rows that were done.
func Check(ctx context.Context, m *tla.Model, o Options) (*Page, error) {
	c := &checker{Options: o, ctx: ctx, sized: (*model.Handle)(m).Core(), page: &Page{Spec: m.Name()}}
	if c.Limit == 0 {
		c.Limit = DefaultLimit
	}
	if o.Depth < 0 || o.Depth > kernel.MaxSteps {
		return c.page, diag.Usagef("the depth must be between 0 and %d", kernel.MaxSteps)
	}
	chosen, err := c.choose()
	if err != nil || !c.begin() {
		return c.page, cmp.Or(err, ctx.Err())
	}
	c.read()
	for n, i := range chosen {
		c.allow(len(chosen) - n)
		row := c.row(i)
		if ctx.Err() != nil {
			break
		}
		c.page.Rows = append(c.page.Rows, row)
	}
	return c.page, ctx.Err()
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
func (c *checker) begin() bool {
	c.allow(1)
	r := c.result(kernel.Run(c.ctx, question{base: c.sized}.model(), c.within(c.left()), c.Encode, func(k *kernel.Check) error {
		k.Conclude(tla.Holds, "the assumptions hold")
		return nil
	}))
	c.page.Sizes, c.page.Solver, c.page.Notes, c.page.Warnings = r.Sizes, r.Solver, r.Notes, r.Warnings
	if r.Verdict == tla.Assumption || r.Verdict == tla.System {
		c.page.Fault = r
	}
	return c.page.Fault == nil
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

// allow starts the clock for a theorem. Under a Deadline, it leaves time for those still waiting.
func (c *checker) allow(waiting int) {
	limit := c.Limit
	if !c.Deadline.IsZero() {
		limit = min(limit, time.Until(c.Deadline)/time.Duration(min(waiting, 3)))
	}
	c.due = time.Now().Add(limit)
}

func (c *checker) row(i int) Row {
	t := c.sized.Theorems[i]
	c.title = title(t)
	row := Row{Name: c.title, Module: t.Module, Line: int(t.Pos.Line)}
	if t.Expr == nil {
		row.Finding = unchecked(t.Why)
		return row
	}
	row.Statement = strings.Join(strings.Fields(t.Expr.Pos.Text()), " ")
	if c.left() <= 0 {
		row.Finding = Finding{Status: Unchecked, Cause: tla.Unknown, Message: outOfTime}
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
