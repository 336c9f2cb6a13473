package generate

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

// The theorems of a written System.
const theorems = `THEOREM Starts == Init => TypeOK
THEOREM Stays == Inv /\ Next => Inv'
THEOREM Invariance == Spec => []Inv
THEOREM Refinement == Spec => Safety
`

var (
	anyVariable = regexp.MustCompile(`(\b|_)([xyzw])\b`)
	exported    = regexp.MustCompile(`(?m)^(vars|TypeOK|Init|Next|Inv|Safe|Spec|Safety|Progress|Within|Allowed) ==`)
)

// assemble puts the definitions in modules. The written ones may be reached through an instance.
func (s *system) assemble(behaviour string) {
	names := shuffled(s.generator, variablesOf(s.parts))
	declared := "VARIABLES " + strings.Join(names, ", ") + "\n"
	module := func(name, body string) string { return fmt.Sprintf("---- MODULE %s ----\n%s====\n", name, body) }
	head := strings.Replace(prelude, "TLC", "TLC, Bags", 1) + systemPrelude
	config := constants + s.config + "INVARIANT Inv\nCHECK_DEADLOCK FALSE\n"
	if s.procs == 2 {
		config = strings.Replace(config, ", p3", "", 1)
	}
	if s.chance(10) {
		config = strings.NewReplacer(pick(s.generator, []string{"p1", "1", "p2", "2", "p3", "3"}, []string{"p1", `"u"`, "p2", `"v"`, "p3", `"t"`})...).Replace(config)
	}
	s.Plain = fixture.Model{Root: "Plain", Config: config + "INIT Init\nNEXT Next\n",
		Modules: map[string]string{"Plain": module("Plain", head+declared+s.texts[0].String())}}

	body := declared + operators + s.texts[1].String()
	if s.chance(25) {
		s.further["Inner"] = module("Inner", head+anyVariable.ReplaceAllString(body, "${1}in$2"))
		head = "EXTENDS Integers, FiniteSets, Sequences, TLC\nCONSTANTS Proc, Colour, Red, Blue, Nil\n"
		body = declared + s.instance(names, body)
	}
	s.further["Written"] = module("Written", head+body+theorems)
	s.Written = fixture.Model{Root: "Written", Modules: s.further, Config: config + behaviour}
}

// instance gives the outer module the definitions of body, which is in the module Inner.
func (s *system) instance(names []string, body string) string {
	var with []string
	for _, v := range names {
		with = append(with, fmt.Sprintf("in%s <- %[1]s", v))
	}
	head, prefix := "I == ", "I!"
	switch s.random.IntN(3) {
	case 0:
		head, prefix = "", ""
	case 1:
		s.Parameterised = true
		head, prefix, with[0] = "I(given) == ", "I("+names[0]+")!", "in"+names[0]+" <- given"
	}
	text := head + "INSTANCE Inner WITH " + strings.Join(with, ", ") + "\n"
	for _, m := range exported.FindAllStringSubmatch(body, -1) {
		if prefix != "" {
			text += fmt.Sprintf("%s == %s%[1]s\n", m[1], prefix)
		}
	}
	return text
}
