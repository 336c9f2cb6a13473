package circuit

import "math/big"

// Assignment gives a value to each input of a Graph, and so to each gate.
// Inputs are false or zero unless set.
type Assignment struct {
	graph *Graph
	truth Table[uint8] // by gate: 0 if not yet known, else 1 + the value
	ints  map[int]*big.Int
}

// NewAssignment makes the assignment in which every input is false or zero.
func NewAssignment(g *Graph) *Assignment {
	return &Assignment{graph: g, ints: map[int]*big.Int{}}
}

// Set fixes the value of l's gate so that l has the given truth. Set before you read.
// Setting a gate that is no input cuts it off from its arguments.
func (a *Assignment) Set(l Lit, truth bool) {
	*a.truth.At(l) = 1 + uint8(Const(truth)^l&1)
}

// SetInt fixes an integer input.
func (a *Assignment) SetInt(t Term, n *big.Int) { a.ints[Lit(t).Gate()] = n }

// Holds is the value of l.
func (a *Assignment) Holds(l Lit) bool {
	truth := a.truth.At(l)
	if *truth == 0 {
		*truth = 1 + uint8(Const(a.Computed(l&^1)))
	}
	return *truth == 2 != l.Negated()
}

// HoldsAll reports whether every one of lits holds.
func (a *Assignment) HoldsAll(lits []Lit) bool {
	for _, l := range lits {
		if !a.Holds(l) {
			return false
		}
	}
	return true
}

// Computed is the value that l's arguments give it, whatever it was Set to.
func (a *Assignment) Computed(l Lit) bool {
	args, truth := a.graph.Args(l), false
	switch a.graph.Kind(l) {
	case And:
		truth = a.HoldsAll(args)
	case AtLeast:
		need := a.graph.Number(l)
		for _, x := range args {
			if a.Holds(x) {
				need--
			}
		}
		truth = need <= 0
	case Less:
		truth = a.Int(Term(args[0])).Cmp(a.Int(Term(args[1]))) < 0
	case Same:
		truth = a.Int(Term(args[0])).Cmp(a.Int(Term(args[1]))) == 0
	}
	return truth != l.Negated()
}

// Int is the value of t. Do not change it.
func (a *Assignment) Int(t Term) *big.Int {
	l := Lit(t)
	if n, ok := a.ints[l.Gate()]; ok {
		return n
	}
	n, args := new(big.Int), a.graph.Args(l)
	switch a.graph.Kind(l) {
	case IntConst:
		n.SetInt64(a.graph.Number(l))
	case Plus:
		n.Add(a.Int(Term(args[0])), a.Int(Term(args[1])))
	case Times:
		n.Mul(a.Int(Term(args[0])), a.Int(Term(args[1])))
	case Quotient:
		n.Div(a.Int(Term(args[0])), a.Int(Term(args[1])))
	case Pick:
		n = a.Int(Term(args[2]))
		if a.Holds(args[0]) {
			n = a.Int(Term(args[1]))
		}
	}
	a.ints[l.Gate()] = n
	return n
}
