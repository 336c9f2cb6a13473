package eval

// PruneAbove sets the size of a ground set above which its subsets are searched with pruning.
func (ev *Evaluator) PruneAbove(n int) *Evaluator {
	ev.pruneAbove = n
	return ev
}
