package decide

// Ticks is the work that the embedded solver has done in the session.
func (s *Session) Ticks() int64 { return s.embedded.Ticks }

// Budgets reports whether Try would keep q to a budget, as it cannot with integers of no finite range.
func (s *Session) Budgets(q Query) bool {
	s.moveTo(q.Graph)
	s.assert(q.Premises)
	s.assume(q.Graph, q.Roots)
	return !s.hasArithmetic()
}
