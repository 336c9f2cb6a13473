// Package rewrite changes the text of a model in ways that keep its meaning, so that a checker can
// be tested with no oracle: its verdict must not change. It reads syntax only. Each definition is
// first put on one line, after which a rewrite is a splice that no bullet's column can spoil.
package rewrite

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

// Step is a model after one more rewrite.
type Step struct {
	fixture.Model
	Kind   string // as in rules
	Change string // what was rewritten
	// Reordered is set if this step or an earlier one changed the order of evaluation. That keeps the
	// meaning, but may bring an undefined value, or a variable that has none yet, to light or hide it.
	Reordered bool
}

type rule struct {
	kind     string
	weight   int
	reorders bool
	apply    func(*rewriter) (change string) // "" if there was nothing to rewrite
}

var rules = []rule{
	{"reorder variables", 2, false, (*rewriter).reorderVariables},
	{"reorder conjuncts or disjuncts", 3, true, (*rewriter).reorderJunction},
	{"rename", 2, false, (*rewriter).rename},
	{"pass through an operator", 3, false, (*rewriter).throughOperator},
	{"build by an operator", 4, false, (*rewriter).builtByOperator},
	{"pass through a LET", 2, false, (*rewriter).throughLet},
	{"pass through an instance", 2, false, (*rewriter).throughInstance},
	{"instantiate the module", 1, false, (*rewriter).instantiate},
	{`write Init with \E or \/`, 3, false, (*rewriter).branchInit},
	{"filter a superset", 3, false, (*rewriter).filterSuperset},
}

type rewriter struct {
	random *rand.Rand
	model  fixture.Model
	keep   []string
	names  int // that have been made up

	modules []*module // parsed from model
}

// Steps makes n rewrites, one upon another. The names in keep and in the configuration stay.
func Steps(m fixture.Model, random *rand.Rand, n int, keep ...string) (steps []Step, err error) {
	defer diag.Catch(&err)
	r := &rewriter{random: random, model: m, keep: keep}
	r.parse()
	for _, module := range r.modules {
		r.model = r.model.With(module.Name.Text, module.flattened())
	}
	var weighted []rule
	for _, rule := range rules {
		weighted = append(weighted, slices.Repeat(append(weighted[:0:0], rule), rule.weight)...)
	}
	for reordered := false; len(steps) < n; {
		r.parse()
		rule := pick(r, weighted...)
		if change := rule.apply(r); change != "" {
			reordered = reordered || rule.reorders
			steps = append(steps, Step{r.model, rule.kind, change, reordered})
		}
	}
	return steps, nil
}

// parse reads the modules whose text has changed.
func (r *rewriter) parse() {
	before := r.modules
	r.modules = nil
	for _, name := range slices.Sorted(maps.Keys(r.model.Modules)) {
		text := r.model.Modules[name]
		if i := slices.IndexFunc(before, func(m *module) bool { return m.text == text }); i >= 0 {
			r.modules = append(r.modules, before[i])
			continue
		}
		parsed, err := syntax.ParseModule(&diag.Source{Name: name + ".tla", Text: text}, 0)
		if err != nil {
			panic(diag.Errorf(diag.Syntax, diag.Pos{}, "%v\n%s", err, text))
		}
		r.modules = append(r.modules, &module{parsed, text})
	}
}

func pick[T any](r *rewriter, options ...T) T { return options[r.random.IntN(len(options))] }

func shuffle[T any](r *rewriter, items []T) {
	r.random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}

func (r *rewriter) fresh(prefix string) string {
	r.names++
	return fmt.Sprintf("%s_%d", prefix, r.names)
}
