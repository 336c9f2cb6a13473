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

// LevelOf gives the level of e, taking bound variables and parameters as constants.
// It visits everything that e uses, so callers on a hot path remember the answer.
func LevelOf(e *Expr) Level {
	type visit struct {
		expr    *Expr
		enabled bool
	}
	level, seen := ConstantLevel, map[visit]bool{}
	var walk func(e *Expr, enabled bool)
	walk = func(e *Expr, enabled bool) {
		if e == nil || seen[visit{e, enabled}] {
			return
		}
		seen[visit{e, enabled}] = true
		own := ownLevel(e.Op)
		if enabled {
			own = min(own, StateLevel)
		}
		level = max(level, own)
		enabled = enabled || e.Op == Enabled
		for _, a := range e.Args {
			walk(a, enabled)
		}
		if e.Def != nil {
			walk(e.Def.Body, enabled)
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
