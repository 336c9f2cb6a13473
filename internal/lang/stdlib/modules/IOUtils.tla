---- MODULE IOUtils ----
\* Names only: a module that uses these can be read, but a check that reaches one is unsupported.
IOSerialize(v, file, zip) == OPAQUE
IODeserialize(file, zip) == OPAQUE
Serialize(v, file, options) == OPAQUE
Deserialize(file, options) == OPAQUE
IOExec(command) == OPAQUE
IOEnvExec(env, command) == OPAQUE
IOExecTemplate(template, args) == OPAQUE
IOEnvExecTemplate(env, template, args) == OPAQUE
IOEnv == OPAQUE
atoi(text) == OPAQUE
====
