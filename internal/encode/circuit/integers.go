package circuit

// Term is an integer of unbounded size.
type Term Lit

// IntInput makes a free integer.
func (c *Circuit) IntInput() Term { return Term(c.add(IntInput, 0, nil)) }

// Int is a constant.
func (c *Circuit) Int(n int64) Term { return Term(c.shared(IntConst, n)) }

// Plus is a + b.
func (c *Circuit) Plus(a, b Term) Term {
	return Term(c.shared(Plus, 0, Lit(min(a, b)), Lit(max(a, b))))
}

// Times is a * b.
func (c *Circuit) Times(a, b Term) Term {
	return Term(c.shared(Times, 0, Lit(min(a, b)), Lit(max(a, b))))
}

// Quotient is a / b rounded down, where b > 0, and a elsewhere.
func (c *Circuit) Quotient(a, b Term) Term {
	b = c.Pick(c.Less(c.Int(0), b), b, c.Int(1))
	return Term(c.shared(Quotient, 0, Lit(a), Lit(b)))
}

// Pick is a where cond holds, and b elsewhere.
func (c *Circuit) Pick(cond Lit, a, b Term) Term {
	switch {
	case cond == True || a == b:
		return a
	case cond == False:
		return b
	}
	return Term(c.shared(Pick, 0, cond, Lit(a), Lit(b)))
}

// Less is a < b.
func (c *Circuit) Less(a, b Term) Lit {
	if a == b {
		return False
	}
	if c.Kind(Lit(a)) == IntConst && c.Kind(Lit(b)) == IntConst {
		return Const(c.Number(Lit(a)) < c.Number(Lit(b)))
	}
	return c.shared(Less, 0, Lit(a), Lit(b))
}

// Same is a = b.
func (c *Circuit) Same(a, b Term) Lit {
	if a == b || c.Kind(Lit(a)) == IntConst && c.Kind(Lit(b)) == IntConst {
		return Const(a == b)
	}
	return c.shared(Same, 0, Lit(min(a, b)), Lit(max(a, b)))
}
