package eval

import "github.com/paxsmt/paxsmt/internal/lang/value"

// Depth gives the least of most and the numbers of steps that the model's constraints allow.
func (ev *Evaluator) Depth(most int) (steps int, err error) {
	err = ev.run(func() {
		for _, f := range ev.model.Depths {
			allowed := ev.operand(value.Int, f.Expr, ev.scopeOf(nil, nil)).(*value.Value).Int()
			most = int(min(int64(most), max(allowed, 0)))
		}
	})
	return most, err
}
