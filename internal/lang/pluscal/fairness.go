package pluscal

import "slices"

func (p *program) spec() text {
	conjuncts := []text{word(`Init /\ [][Next]_vars`)}
	option := p.options.fairness
	// TLC's translator lets --fair overrule the option nof in a sequential algorithm only.
	if option == noFair && (p.concurrent() || !p.fair) {
		return conjuncts[0]
	}
	if p.fair || option == weakNext || option != unstated && !p.concurrent() {
		conjuncts = append(conjuncts, word("WF_vars(Next)"))
	}
	for _, r := range p.processes {
		if r.fairness != unstated {
			conjuncts = append(conjuncts, p.fairnessOf(r).from(r.name.pos))
		}
	}
	return junction(`/\`, conjuncts)
}

// fairnessOf covers the steps of a process, and those of each procedure that it may call.
func (p *program) fairnessOf(process *routine) text {
	self := p.actorOf(process).self
	var conditions []text
	for _, r := range append([]*routine{process}, p.reachable(process)...) {
		action := func(name string) text {
			if r.kind == oneProcess {
				return word(name)
			}
			return fill("$($)", word(name), self)
		}
		steps := action(r.name.text)
		switch unfair := each(r.marked("-"), quoted); len(unfair) {
		case 0:
		case 1:
			steps = fill(`pc[$] # $ /\ $`, self, unfair[0], steps)
		default:
			steps = fill(`pc[$] \notin {$} /\ $`, self, commas(unfair), steps)
		}
		if process.fairness == strong {
			conditions = append(conditions, fill("SF_vars($)", steps))
			continue
		}
		conditions = append(conditions, fill("WF_vars($)", steps))
		for _, name := range r.marked("+") {
			conditions = append(conditions, fill("SF_vars($)", action(name)))
		}
	}
	if process.kind == processSet {
		return fill(`\A self \in $ : $`, process.id.show(), junction(`/\`, conditions))
	}
	return junction(`/\`, conditions)
}

func (r *routine) marked(mark string) (labels []string) {
	walk(r.body, func(s *stmt) {
		if s.label.mark == mark {
			labels = append(labels, s.label.text)
		}
	})
	return labels
}

// calledFrom gives the procedures that r calls, directly or not, in the order of the text.
func (p *program) calledFrom(r *routine) []*routine {
	seen := map[*routine]bool{}
	for queue := slices.Clone(r.calls); len(queue) > 0; queue = queue[1:] {
		if callee := p.procedure[queue[0]]; !seen[callee] {
			seen[callee], queue = true, append(queue, callee.calls...)
			p.spent.spend(1+len(callee.calls), r.name.pos)
		}
	}
	return slices.DeleteFunc(slices.Clone(p.procedures), func(callee *routine) bool { return !seen[callee] })
}

// reachable gives the same procedures, those that the process calls itself first.
func (p *program) reachable(process *routine) []*routine {
	direct := each(process.calls, func(name string) *routine { return p.procedure[name] })
	all := slices.Clone(direct)
	for _, r := range direct {
		for _, callee := range p.calledFrom(r) {
			if !slices.Contains(all, callee) {
				all = append(all, callee)
			}
		}
	}
	return all
}
