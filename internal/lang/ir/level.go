package ir

// Level says how much of a behaviour an expression depends on.
type Level uint8

// The levels, in increasing order.
const (
	ConstantLevel Level = iota
	StateLevel
	ActionLevel
	TemporalLevel
)

// LevelOf gives the level of e, taking its free names as constants. That is wrong for a part of
// a definition's body, whose parameters may stand for anything: LevelGiven is for those.
// It visits everything that e uses, so callers on a hot path remember the answer.
func LevelOf(e *Expr) Level { return LevelGiven(e, nil) }

// LevelGiven gives the level of e, where parameters stand for arguments of the given levels.
func LevelGiven(e *Expr, params map[*Bound]Level) Level {
	type visit struct {
		expr    *Expr
		enabled bool
	}
	level, seen := ConstantLevel, map[visit]bool{}
	// A body is walked before the arguments of its call, and an argument counts as its parameter
	// was met: sheltered by an ENABLED, exposed, or not at all.
	sheltered, exposed := map[*Bound]bool{}, map[*Bound]bool{}
	var walk func(e *Expr, enabled bool)
	walk = func(e *Expr, enabled bool) {
		if e == nil || e.Op == Lit || seen[visit{e, enabled}] {
			return
		}
		seen[visit{e, enabled}] = true
		own := max(ownLevel(e.Op), params[e.Bound])
		switch {
		case enabled:
			own, sheltered[e.Bound] = min(own, StateLevel), true
		case e.Bound != nil:
			exposed[e.Bound] = true
		}
		level = max(level, own)
		if e.Def != nil {
			walk(e.Def.Body, enabled)
		}
		for i, a := range e.Args {
			switch {
			case !e.CanOpen() || exposed[e.Def.Params[i]]:
				walk(a, enabled || e.Op == Enabled)
			case sheltered[e.Def.Params[i]]:
				walk(a, true)
			}
		}
	}
	walk(e, false)
	return level
}

func ownLevel(op Op) Level {
	switch op {
	case Var, Enabled:
		return StateLevel
	case Prime, Unchanged, BoxAction, Angle, Compose:
		return ActionLevel
	case Always, Eventually, LeadsTo, WeakFair, StrongFair, TemporalOnly:
		return TemporalLevel
	}
	return ConstantLevel
}
