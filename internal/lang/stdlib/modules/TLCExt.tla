---- MODULE TLCExt ----
\* What depends on the state of TLC's own search is unsupported.
AssertEq(a, b) == a = b
TLCNoOp(v) == v
TLCCache(v, key) == v
AssertError(message, v) == OPAQUE
TLCGetOrDefault(key, default) == OPAQUE
TLCGetAndSet(key, op(_, _), v, default) == OPAQUE
Trace == OPAQUE
CounterExample == OPAQUE
ToTrace(counterexample) == OPAQUE
TLCModelValue(name) == OPAQUE
TLCDefer(v) == OPAQUE
PickSuccessor(v) == OPAQUE
TLCFP(v) == OPAQUE
TLCEvalDefinition(name) == OPAQUE
====
