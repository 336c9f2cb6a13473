---- MODULE IOUtils ----
\* IOSerialize does nothing, like printing. What reads a file, runs a command or reports on either is unsupported.
LOCAL INSTANCE SequencesExt

IOSerialize(v, file, zip) == TRUE
IODeserialize(file, zip) == OPAQUE
Serialize(v, file, options) == OPAQUE
Deserialize(file, options) == OPAQUE
IOExec(command) == OPAQUE
IOEnvExec(env, command) == OPAQUE
IOExecTemplate(template, args) == OPAQUE
IOEnvExecTemplate(env, template, args) == OPAQUE
IOEnv == OPAQUE
atoi(text) == OPAQUE

zeroPadN(n, width) == FoldSet(LAMBDA place, text : "0" \o text, ToString(n), (Len(ToString(n)) + 1)..width)
====
