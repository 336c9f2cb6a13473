package tuning

// EmbedFrom is the number of gates from which the embedded solver refutes queries too, unless a solver was named.
const EmbedFrom = 6000
