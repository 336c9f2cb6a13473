package fol

import "testing"

func TestOnlyAWitnessThatIsBoundedAboveIsTheGreatest(t *testing.T) {
	x, n, m := NewVar("x", Int), NewVar("n", Int), NewVar("m", Int)
	p := App(NewSymbol("p", []*Sort{Int, Int, Int}, Bool), x, n, m)
	for name, c := range map[string]struct {
		bound *Term
		named bool
	}{
		"at most":            {Le(n, x), true},
		"less":               {Lt(n, x), true},
		"at least":           {Le(x, n), false},
		"more":               {Lt(x, n), false},
		"by another witness": {Le(n, m), false},
		"by itself":          {Le(n, Arith(OpMul, n, n)), false},
		"in one case":        {Or(Le(n, x), Lt(x, m)), false},
	} {
		f := Forall([]*Term{x}, Exists([]*Term{n}, Exists([]*Term{m}, And(c.bound, p))))
		if named := Greatest(f) != f; named != c.named {
			t.Errorf("%s: named is %t", name, named)
		}
	}
}
