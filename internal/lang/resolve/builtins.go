package resolve

import (
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A builder writes an application of an operator that has no definition in TLA+.
type builder func(pos diag.Pos, args []*ir.Expr) *ir.Expr

// builtins are the operators that need no EXTENDS.
var builtins = func() map[string]*symbol {
	byArity := []map[string]builder{{
		"TRUE": literal(value.True), "FALSE": literal(value.False), "STRING": plain(ir.Strings),
		"BOOLEAN": literal(value.NewSet(value.False, value.True)),
	}, {
		"~": plain(ir.Not), "'": plain(ir.Prime), "[]": plain(ir.Always), "<>": plain(ir.Eventually),
		"ENABLED": plain(ir.Enabled), "UNCHANGED": plain(ir.Unchanged),
		"SUBSET": plain(ir.Powerset), "UNION": plain(ir.BigUnion), "DOMAIN": plain(ir.Domain),
	}, {
		`/\`: plain(ir.And), `\/`: plain(ir.Or), "=>": plain(ir.Implies), "<=>": plain(ir.Equiv),
		"=": plain(ir.Eq), "#": negated(ir.Eq), `\in`: plain(ir.In), `\notin`: negated(ir.In),
		`\subseteq`: plain(ir.Subseteq), `\cup`: plain(ir.Union), `\cap`: plain(ir.Intersect), `\`: plain(ir.Minus),
		`\X`: plain(ir.Product), `\cdot`: plain(ir.Compose), "~>": plain(ir.LeadsTo), "-+->": named(ir.TemporalOnly, "-+->"),
	}}
	symbols := map[string]*symbol{}
	for arity, builders := range byArity {
		for name, build := range builders {
			symbols[name] = &symbol{kind: builtinSymbol, params: placeholders(syntax.Name{Arity: arity}), build: build}
		}
	}
	return symbols
}()

// primitives are the operators that a standard module defines as PRIMITIVE, or labels NATIVE.
var primitives = map[string]builder{
	"Nat": plain(ir.Nat), "Int": plain(ir.Int), "..": plain(ir.Range),
	"+": plain(ir.Add), "-": plain(ir.Sub), "*": plain(ir.Mul), `\div`: plain(ir.Div), "%": plain(ir.Mod), "^": plain(ir.Pow),
	"<": plain(ir.Lt), "<=": plain(ir.Le), ">": plain(ir.Gt), ">=": plain(ir.Ge), "-.": negative,
	"Cardinality": plain(ir.Card), "IsFiniteSet": plain(ir.IsFinite),
	"Seq": plain(ir.SeqSet), "Len": plain(ir.Len), `\o`: plain(ir.Concat), "Tail": plain(ir.Tail), "SubSeq": plain(ir.SubSeq),
	"@@": plain(ir.Merge), "Assert": plain(ir.Assert), "ToString": plain(ir.ToString),
	"FoldSet": plain(ir.Fold), "choose": plain(ir.Binomial),
	"MapThenSumSet": func(pos diag.Pos, args []*ir.Expr) *ir.Expr {
		term := args[0].Def
		return variable{bound: term.Params[0], domain: args[1]}.bind(ir.Sum, pos, term.Body)
	},
	"Head": func(pos diag.Pos, args []*ir.Expr) *ir.Expr {
		return ir.New(ir.Apply, pos, args[0], integer(pos, 1))
	},
	"Append": func(pos diag.Pos, args []*ir.Expr) *ir.Expr {
		return ir.New(ir.Concat, pos, args[0], ir.New(ir.Tuple, args[1].Pos, args[1]))
	},
	"SelectSeq": func(pos diag.Pos, args []*ir.Expr) *ir.Expr {
		test := args[1].Def
		return variable{bound: test.Params[0], domain: args[0]}.bind(ir.SelectSeq, pos, test.Body)
	},
	":>": func(pos diag.Pos, args []*ir.Expr) *ir.Expr {
		key := variable{bound: &ir.Bound{Name: "_", Pos: pos}, domain: ir.New(ir.SetOf, args[0].Pos, args[0])}
		return key.bind(ir.FuncOf, pos, args[1])
	},
}

// primitiveOf gives the builder for a standard module's definition, or nil if it is ordinary TLA+.
func primitiveOf(u *syntax.Unit) builder {
	switch {
	case u.Body.IsName() && u.Body.Text == "PRIMITIVE", u.Body.Kind == syntax.Label && u.Body.Text == "NATIVE":
		return primitives[u.Name.Text]
	case u.Body.IsName() && u.Body.Text == "OPAQUE":
		return named(ir.Opaque, u.Name.Text)
	}
	return nil
}

func plain(op ir.Op) builder {
	return func(pos diag.Pos, args []*ir.Expr) *ir.Expr { return ir.New(op, pos, args...) }
}

func negated(op ir.Op) builder {
	return func(pos diag.Pos, args []*ir.Expr) *ir.Expr { return ir.New(ir.Not, pos, ir.New(op, pos, args...)) }
}

func named(op ir.Op, name string) builder {
	return func(pos diag.Pos, args []*ir.Expr) *ir.Expr {
		return &ir.Expr{Op: op, Pos: pos, Args: args, Value: value.NewString(name)}
	}
}

func literal(v *value.Value) builder {
	return func(pos diag.Pos, _ []*ir.Expr) *ir.Expr { return ir.Literal(pos, v) }
}

// negative makes -1 a literal, as it is in a configuration.
func negative(pos diag.Pos, args []*ir.Expr) *ir.Expr {
	if a := args[0]; a.Op == ir.Lit && a.Value.Kind() == value.Int && a.Value.Int() >= 0 {
		return ir.Literal(pos, value.NewInt(-a.Value.Int()))
	}
	return ir.New(ir.Neg, pos, args...)
}
