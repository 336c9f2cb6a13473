package decide

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/circuit"
)

const (
	// twinDistance is the most members in which two gates differ if a step made one of the other.
	twinDistance = 2
	// maxLemmaMembers limits the lemmas that are added on suspicion, by their size.
	maxLemmaMembers = 250_000
)

// relateTwins relates each new abstract literal to those of the other sign that have nearly
// the same members. Such a lemma is small, and is what shows that a step keeps a quorum.
func (r *refinement) relateTwins() {
	for ; r.paired < len(r.abstract); r.paired++ {
		x := r.abstract[r.paired]
		for _, y := range r.abstract[:r.paired] {
			if x.Negated() != y.Negated() && x != y.Not() && near(r.graph.Args(x), r.graph.Args(y)) {
				r.relate(x, y)
			}
		}
		r.flush()
	}
}

func near(xs, ys []circuit.Lit) bool {
	if len(xs) != len(ys) {
		return false
	}
	differences := 0
	for i := range xs {
		if xs[i] != ys[i] {
			if differences++; differences > twinDistance {
				return false
			}
		}
	}
	return true
}

// relateBroken adds the lemmas that a breaks among the literals that it relies on. The next
// model tends to make the same mistake with other gates, so once that has gone on for a
// while, it adds every lemma for those signs.
func (r *refinement) relateBroken(a *circuit.Assignment, relied []circuit.Lit) {
	r.lemmaRounds++
	var broken [][2]circuit.Lit
	for i, x := range relied {
		for _, y := range relied[:i] {
			if r.breaks(a, x, y) {
				broken = append(broken, [2]circuit.Lit{x, y})
			}
		}
	}
	for _, pair := range broken {
		r.relate(pair[0], pair[1])
	}
	opposed := slices.ContainsFunc(broken, func(p [2]circuit.Lit) bool { return p[0].Negated() != p[1].Negated() })
	if len(broken) == 0 || r.lemmaRounds < 2 || !opposed && r.lemmaRounds < 6 {
		return
	}
	var all [][2]circuit.Lit
	size := 0
	for i, x := range r.abstract {
		for _, y := range r.abstract[:i] {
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
	for i := range r.graph.Args(x) {
		a, b := r.member(x, i), r.member(y, i)
		if a == b.Not() || a == circuit.False || b == circuit.False {
			continue
		}
		both := r.fresh()
		r.clause(-both, r.lit(a))
		r.clause(-both, r.lit(b))
		lemma = append(lemma, both)
	}
	r.clause(lemma...)
}
