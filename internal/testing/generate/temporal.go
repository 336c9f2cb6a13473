package generate

import (
	"fmt"
	"slices"
)

var (
	always     = []string{"[]%s", "Forever(%s)"}
	eventually = []string{"<>%s", "Sometime(%s)", "~[]~%s"}
	leadsTo    = []string{"%s ~> %s", "Leads(%s, %s)", "[](%s => <>%s)"}
	everyStep  = []string{"[][%s]_%s", "EveryStep(%s, %s)"}
	weak       = []string{"WF_%[2]s(%[1]s)", "Weak(%s, %s)"}
	strong     = []string{"SF_%[2]s(%[1]s)", "Strong(%s, %s)"}
)

// behaviour defines Next, Fair and the written Spec, and gives the line that configures the written text.
func (s *system) behaviour() string {
	init, next, vars := same("Init"), same("Next"), same("vars")
	if s.Composed {
		// The first two parts may belong together.
		cut := min(2, len(s.parts)-1)
		if s.Composed = !slices.ContainsFunc(s.parts[cut].effects, func(e effect) bool { return len(e.updates) > 1 }); s.Composed {
			left, right := same(tuple(s.parts[:cut])), same(tuple(s.parts[cut:]))
			s.say("Left", s.next(s.parts[:cut]))
			s.say("Right", s.next(s.parts[cut:]))
			s.say("Next", same(fmt.Sprintf(`(Left \/ UNCHANGED %s) /\ (Right \/ UNCHANGED %s)`, left.plain, right.plain)))
			s.say("Fair", same("TRUE"))
			boxes := s.build(conjunction, s.build(everyStep, same("Left"), left), s.build(everyStep, same("Right"), right))
			s.say("Spec", twice{written: s.build(conjunction, init, boxes).written})
			return "SPECIFICATION Spec\n"
		}
	}
	s.say("Next", s.next(s.parts))
	spec := s.build([]string{`%s /\ [][%s]_%s`, "Behaves(%s, %s, %s)", `EveryStep(%[2]s, %[3]s) /\ %[1]s`,
		`LET Moves(v) == [][%[2]s]_v IN %[1]s /\ Moves(%[3]s)`}, init, next, vars)
	if s.chance(25) {
		s.say("Fair", same("TRUE"))
		s.say("Spec", twice{written: spec.written})
		return pick(s.generator, "SPECIFICATION Spec\n", "INIT Init\nNEXT Next\n")
	}
	fair := []twice{s.fairness()}
	for s.chance(40) {
		fair = append(fair, s.fairness())
	}
	s.say("Fair", join(` /\ `, fair...))
	both := shuffled(s.generator, []twice{spec, same("Fair")})
	s.say("Spec", twice{written: s.build(conjunction, both...).written})
	return "SPECIFICATION Spec\n"
}

func (s *system) fairness() twice {
	kind, action, vars := pick(s.generator, weak, weak, strong), same(pick(s.generator, s.actions...)+"(p)"), same("vars")
	switch s.random.IntN(3) {
	case 0:
		return s.build(forEach, s.build(kind, action, vars))
	case 1:
		return s.build(kind, s.build(forSome, action), vars)
	}
	return s.build(kind, same("Next"), vars)
}

// A safety is a property in one piece as it is written, and in three as it is meant.
type safety struct{ written, first, always, step string }

const abstraction = `---- MODULE Abstract ----
EXTENDS Integers
CONSTANT Leap
VARIABLE level
Init == level \in 0..2
Rise == level' \in (level + 1)..(level + Leap)
Fall == level' = 0
Spec == Init /\ [][Rise \/ Fall]_level
====
`

func (s *system) safetyPart() safety {
	p := pick(s.generator, s.parts...)
	step := func(action, subscript string) safety {
		return safety{written: s.build(everyStep, same(action), same(subscript)).written, step: f("[%s]_%s", action, subscript)}
	}
	switch s.random.IntN(8) {
	case 0:
		claim := s.unlikely()
		return safety{written: s.build(always, same(claim)).written, always: claim}
	case 1:
		claim := f(`%s \/ %s`, s.closed(), s.closed())
		return safety{written: claim, first: claim}
	case 2:
		fact := s.fact()
		each := step(f(`%s => %[1]s'`, fact), "vars")
		return safety{written: s.build(forEach, same(each.written)).written, step: f(`\A p \in Proc : %s`, each.step)}
	case 3:
		if s.further["Abstract"] != "" {
			break
		}
		s.further["Abstract"] = abstraction
		mapped, leap := f("%s + %s", p.measure, pick(s.generator, s.parts...).measure), 1+s.random.IntN(2)
		s.say("Abs", twice{written: fmt.Sprintf("INSTANCE Abstract WITH level <- %s, Leap <- %d", mapped, leap)})
		return safety{written: "Abs!Spec", first: f(`%s \in 0..2`, mapped), step: f(`%s' = 0 \/ %[1]s' - %[1]s \in 0..%d`, mapped, leap)}
	case 4:
		if !s.Composed {
			return step(f(`\E p \in Proc : ~%s(p) \/ %s`, pick(s.generator, s.actions...), s.fact()), "vars")
		}
	case 5:
		if !s.Unusual && s.everyone != "" {
			// A quantifier over a temporal formula reads its set in the first state.
			s.Unusual = true
			s.say("Stay(S)", twice{written: `\A q \in S : [](q \in S)`})
			return safety{written: "Stay(" + s.everyone + ")", always: f(`Proc \subseteq %s`, s.everyone)}
		}
	}
	change := pick(s.generator, "%s' >= %[1]s", "%s' <= %[1]s + 1", `%s' >= %[1]s \/ %[1]s < 2`)
	return step(f(change, f("%s", p.measure)), pick(s.generator, "vars", p.text, pick(s.generator, s.parts...).text))
}

func (s *system) properties() {
	all := s.safetyPart()
	for s.chance(35) {
		more := s.safetyPart()
		and := func(a, b string) string {
			if a == "" || b == "" {
				return a + b
			}
			return a + ` /\ ` + b
		}
		all = safety{s.build(conjunction, same(all.written), same(more.written)).written,
			and(all.first, more.first), and(all.always, more.always), and(all.step, more.step)}
	}
	s.say("Safety", twice{written: all.written})
	for _, piece := range [][2]string{{"First", all.first}, {"Always", all.always}, {"Step", all.step}} {
		if piece[1] == "" {
			piece[1] = "TRUE"
		}
		s.say(piece[0], twice{plain: piece[1]})
	}
	s.say("Progress", s.progress())
}

func (s *system) progress() twice {
	p, q := same(s.closed()), same(s.closed())
	switch s.random.IntN(9) {
	case 7:
		return same(fmt.Sprintf(pick(s.generator, "[]<><<%s>>_vars", "<>[][%s]_vars"), f("%s' > %[1]s", f("%s", pick(s.generator, s.parts...).measure))))
	case 8:
		return s.build([]string{"%s => %s"}, s.build(eventually, s.build(always, p)), s.build(always, s.build(eventually, q)))
	case 0:
		return s.build(always, s.build(eventually, p))
	case 1:
		return s.build(eventually, s.build(always, p))
	case 2:
		return s.build(leadsTo, p, q)
	case 3:
		return s.build(forEach, s.build(leadsTo, same(s.fact()), same(s.fact())))
	case 4:
		return s.build(disjunction, s.build(eventually, p), s.build(always, s.build(eventually, q)))
	case 5:
		if !s.Composed {
			return s.fairness()
		}
	}
	return s.build(eventually, p)
}

func (s *system) constraints() {
	if s.chance(15) {
		s.say("Within", same(fmt.Sprint(pick(s.generator, s.parts...).measure, " <= ", 1+s.random.IntN(2))))
		s.config += "CONSTRAINT Within\n"
	}
	if s.chance(7) {
		s.say("Allowed", same(f(`%s' >= %[1]s \/ %s`, f("%s", pick(s.generator, s.parts...).measure), s.closed())))
		s.config += "ACTION_CONSTRAINT Allowed\n"
	}
}
