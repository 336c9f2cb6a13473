---- MODULE Sequences ----
Seq(S)                == PRIMITIVE
Len(s)                == PRIMITIVE
Head(s)               == PRIMITIVE
Tail(s)               == PRIMITIVE
Append(s, item)       == PRIMITIVE
s \o t                == PRIMITIVE
SubSeq(s, from, to)   == PRIMITIVE
SelectSeq(s, Keep(_)) == PRIMITIVE
====
