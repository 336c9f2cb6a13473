---- MODULE Json ----
\* Names only: a module that uses these can be read, but a check that reaches one is unsupported.
ToJson(v) == OPAQUE
ToJsonArray(v) == OPAQUE
ToJsonObject(v) == OPAQUE
JsonSerialize(file, v) == OPAQUE
JsonDeserialize(file) == OPAQUE
ndJsonSerialize(file, v) == OPAQUE
ndJsonDeserialize(file) == OPAQUE
====
