package model

import "github.com/paxsmt/paxsmt/internal/lang/ir"

// A closer puts a subexpression back under the binders and calls that it was found in.
type closer func(*ir.Expr) *ir.Expr

// bare is the closer for a subexpression that lies under nothing.
func bare(e *ir.Expr) *ir.Expr { return e }

// underCall extends c with a call of a definition, for a part of that definition's body.
func (c closer) underCall(call *ir.Expr) closer {
	return func(body *ir.Expr) *ir.Expr {
		if body == call.Def.Body {
			return c(call)
		}
		def, copied := *call.Def, *call
		def.Body, copied.Def = body, &def
		return c(&copied)
	}
}

// underBinder extends c with a quantifier, for a part of its body.
func (c closer) underBinder(binder *ir.Expr) closer {
	return func(body *ir.Expr) *ir.Expr {
		copied := *binder
		copied.Args = []*ir.Expr{binder.Args[0], body}
		return c(&copied)
	}
}
