package decide

import (
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
)

const (
	// A lemma with at most so many members that can satisfy both sides is added at once.
	fewMembers = 2
	// maxLemmaMembers limits the lemmas that are added on suspicion, by their size.
	maxLemmaMembers = 250_000
	// patience is the rounds of lemmas after which they are added for every pair.
	patience = 12
)

// relatePlain relates each new abstract literal to those of the roots with which it plainly cannot share
// many members. Such a lemma is small, and is what shows that a step keeps a quorum, or that
// a quorum for one condition is a quorum for a weaker one.
func (r *refinement) relatePlain() {
	for ; r.paired < len(r.abstract); r.paired++ {
		x := r.abstract[r.paired]
		for _, y := range r.abstract[:min(r.paired, r.focus)] {
			if r.overlap(x, y) && len(r.shareable(x, y, fewMembers)) <= fewMembers {
				r.relate(x, y)
			}
		}
		r.flush()
	}
}

// shareable gives the positions at which a member may satisfy both thresholds, but stops
// once it has more than limit.
func (r *refinement) shareable(x, y circuit.Lit, limit int) []int {
	var positions []int
	xs, ys := r.outlines.ofMembers(r.graph, x), r.outlines.ofMembers(r.graph, y)
	for i := 0; i < len(xs) && len(positions) <= limit; i++ {
		if !xs[i].excludes(&ys[i]) {
			positions = append(positions, i)
		}
	}
	return positions
}

// relateBroken adds the lemmas that a breaks among the literals that it relies on. The next
// model tends to make the same mistake with other gates, so it adds more of the same signs:
// among the gates of the roots, and, once that has gone on for a while, among all.
func (r *refinement) relateBroken(a *circuit.Assignment, relied []circuit.Lit) {
	r.lemmaRounds++
	broken, opposed := false, false
	for i, x := range relied {
		for _, y := range relied[:i] {
			if r.breaks(a, x, y) {
				r.relate(x, y)
				broken, opposed = true, opposed || x.Negated() != y.Negated()
			}
		}
	}
	suspects := r.abstract[:r.focus]
	if r.lemmaRounds > patience {
		suspects = r.abstract
	}
	if !broken {
		return
	}
	var all [][2]circuit.Lit
	size := 0
	for i, x := range suspects {
		for _, y := range suspects[:i] {
			if (x.Negated() != y.Negated()) == opposed && r.overlap(x, y) {
				if all, size = append(all, [2]circuit.Lit{x, y}), size+len(r.graph.Args(x)); size > maxLemmaMembers {
					return
				}
			}
		}
	}
	for _, pair := range all {
		r.relate(pair[0], pair[1])
	}
}

// overlap reports whether two thresholds need more members between them than there are.
func (r *refinement) overlap(x, y circuit.Lit) bool {
	n := len(r.graph.Args(x))
	return x != y.Not() && n == len(r.graph.Args(y)) && need(r.graph, x)+need(r.graph, y) > n
}

// need is how many members of an AtLeast literal must be as its sign says.
func need(g *circuit.Graph, l circuit.Lit) int {
	if l.Negated() {
		return len(g.Args(l)) - int(g.Number(l)) + 1
	}
	return int(g.Number(l))
}

// member says that the literal's i-th member is as its sign says.
func (r *refinement) member(l circuit.Lit, i int) circuit.Lit { return r.graph.Args(l)[i] ^ l&1 }

func (r *refinement) breaks(a *circuit.Assignment, x, y circuit.Lit) bool {
	if !r.overlap(x, y) {
		return false
	}
	for i := range r.graph.Args(x) {
		if a.Holds(r.member(x, i)) && a.Holds(r.member(y, i)) {
			return false
		}
	}
	return true
}

// relate adds the pigeonhole lemma for two thresholds that overlap: some member satisfies
// both. For opposite signs this is monotonicity, and for equal signs quorum intersection.
func (r *refinement) relate(x, y circuit.Lit) {
	key := [2]circuit.Lit{min(x, y), max(x, y)}
	if r.related[key] || !r.overlap(x, y) {
		return
	}
	r.related[key] = true
	lemma := []int32{-r.lit(x), -r.lit(y)}
	for _, i := range r.shareable(x, y, len(r.graph.Args(x))) {
		both := r.fresh()
		r.clause(-both, r.lit(r.member(x, i)))
		r.clause(-both, r.lit(r.member(y, i)))
		lemma = append(lemma, both)
	}
	r.clause(lemma...)
}
