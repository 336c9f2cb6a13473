package kernel

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// Parse reads the texts of a flag as formulas of at most the given level.
func (c *Check) Parse(flag string, level ir.Level, texts ...string) ([]model.Formula, error) {
	formulas := make([]model.Formula, len(texts))
	for i, text := range texts {
		f, err := c.Model.Parse(flag, text)
		if err != nil {
			return nil, err
		}
		formulas[i] = f
	}
	return formulas, withinLevel(flag, level, formulas)
}

func withinLevel(role string, level ir.Level, formulas []model.Formula) error {
	for _, f := range formulas {
		switch actual := ir.LevelOf(f.Expr); {
		case actual <= level:
		case actual == ir.ActionLevel:
			return diag.Errorf(diag.Syntax, f.Expr.Pos, "%s has a prime, but %s takes a predicate of one state; remove the prime", f.Name, role)
		default:
			return diag.Errorf(diag.Syntax, f.Expr.Pos, "%s is a temporal formula, which %s does not take; try refine or live", f.Name, role)
		}
	}
	return nil
}

// Invariants reads the texts of --inv, or gives the configuration's invariants if there are none.
func (c *Check) Invariants(texts []string) ([]model.Formula, error) {
	c.taken.some = true
	if len(texts) > 0 {
		return c.Parse("--inv", ir.StateLevel, texts...)
	}
	c.taken.invariants = true
	if len(c.Model.Invariants) == 0 {
		return nil, diag.Errorf(diag.Config, diag.Pos{}, "there is no invariant to check; give --inv, or an INVARIANT in the configuration")
	}
	return c.Model.Invariants, withinLevel("INVARIANT", ir.StateLevel, c.Model.Invariants)
}

// Properties reads the text of --property, or gives the configuration's properties if it is empty.
func (c *Check) Properties(text string) ([]model.Formula, error) {
	c.taken.some = true
	if text != "" {
		return c.Parse("--property", ir.TemporalLevel, text)
	}
	if len(c.Model.Properties) == 0 {
		return nil, diag.Errorf(diag.Config, diag.Pos{}, "there is no property to check; give --property, or a PROPERTY in the configuration")
	}
	c.taken.properties = true
	return c.Model.Properties, nil
}

// NeedBehaviour is an error unless the model has an initial predicate and a next-state relation.
func (c *Check) NeedBehaviour() error {
	if c.Model.Init == nil || c.Model.Next == nil {
		return diag.Errorf(diag.Config, diag.Pos{}, "%s has no behaviour; give --spec, or --init and --next, or name them in the configuration", c.Model.Name)
	}
	return nil
}

// Names gives the conjunction of formulas as a user would write it.
func Names(formulas []model.Formula) string {
	names := make([]string, len(formulas))
	for i, f := range formulas {
		names[i] = f.Name
	}
	return strings.Join(names, ` /\ `)
}

// Exprs gives the formulas' expressions.
func Exprs(formulas []model.Formula) []*ir.Expr {
	exprs := make([]*ir.Expr, len(formulas))
	for i, f := range formulas {
		exprs[i] = f.Expr
	}
	return exprs
}

// Assume states formulas as assumptions of the verdict.
func (c *Check) Assume(given []model.Formula) {
	for _, g := range given {
		c.Result.Given = append(c.Result.Given, g.Name)
	}
}

// TypeOK finds the module's type invariant, by the names that are usual for it.
func (c *Check) TypeOK() (model.Formula, bool) {
	names := []string{"TypeOK", "TypeOk", "TypeInvariant", "TypeInv"}
	for _, d := range c.Model.Definitions() {
		if strings.HasSuffix(d.Name, "TypeOK") && !strings.Contains(d.Name, "!") {
			names = append(names, d.Name)
		}
	}
	for _, name := range names {
		if d := c.Model.Lookup(name); d != nil && len(d.Params) == 0 && d.Body != nil && ir.LevelOf(d.Body) == ir.StateLevel {
			return model.Formula{Name: name, Expr: &ir.Expr{Op: ir.Call, Pos: d.Pos, Def: d}}, true
		}
	}
	return model.Formula{}, false
}

// UseSymmetry lets the encoder exploit what the model's behaviour and the formulas leave alike.
func (c *Check) UseSymmetry(formulas ...[]model.Formula) {
	exprs := []*ir.Expr{c.Model.Init, c.Model.Next}
	if typeOK, ok := c.TypeOK(); ok {
		exprs = append(exprs, typeOK.Expr)
	}
	for _, group := range formulas {
		exprs = append(exprs, Exprs(group)...)
	}
	c.Encoder.UseSymmetry(exprs...)
}

// Symmetrically runs build again for as long as it finds that a symmetry it relied on is none.
func (c *Check) Symmetrically(build func()) {
	for alike := -1; alike != c.Encoder.Symmetric(); {
		alike = c.Encoder.Symmetric()
		build()
	}
}

// Range makes a state that can be any in which the hypotheses hold. If they leave a
// variable's range open, it draws on TypeOK, and gives that for the caller to conjoin.
func (c *Check) Range(hypotheses []model.Formula) (sized.State, []model.Formula, error) {
	state, open := c.Encoder.Range(Exprs(hypotheses))
	if open == nil {
		return state, nil, nil
	}
	typeOK, ok := c.TypeOK()
	if !ok {
		return nil, nil, open
	}
	if state, open = c.Encoder.Range(append(Exprs(hypotheses), typeOK.Expr)); open != nil {
		return nil, nil, open
	}
	return state, []model.Formula{typeOK}, nil
}

// Conjunction encodes formulas together. It holds where all are defined and true, and is
// undefined where one is undefined and none is false.
func (c *Check) Conjunction(formulas []model.Formula, cur, next sized.State) sized.Truth {
	e := c.Encoder
	var holds, undefined, open []circuit.Lit
	for _, f := range formulas {
		t := e.Formula(f.Expr, cur, next)
		holds, undefined = append(holds, t.Holds, t.Undefined.Not()), append(undefined, t.Undefined)
		if open = append(open, e.Or(t.Holds, t.Undefined)); open[len(open)-1] == circuit.False {
			break
		}
	}
	return sized.Truth{Holds: e.All(holds...), Undefined: e.And(e.Any(undefined...), e.All(open...))}
}

// Union gives a list, such as a Result's notes, and then those of more that are new, in a slice of its own.
func Union[T comparable](list []T, more ...T) []T {
	list = slices.Clone(list)
	for _, item := range more {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
