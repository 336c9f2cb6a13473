---- MODULE Json ----
\* Writing a file does nothing, like printing. A check that reaches any of the rest is unsupported.
ToJson(v) == OPAQUE
ToJsonArray(v) == OPAQUE
ToJsonObject(v) == OPAQUE
JsonSerialize(file, v) == TRUE
JsonDeserialize(file) == OPAQUE
ndJsonSerialize(file, v) == TRUE
ndJsonDeserialize(file) == OPAQUE
====
