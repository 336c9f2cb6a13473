package tla

import "github.com/paxsmt/paxsmt/internal/value"

// Value is a TLA+ value in a trace.
type Value value.Value

// String writes the value as a TLA+ expression.
func (v *Value) String() string { return (*value.Value)(v).String() }
