package stdlib

import "slices"

// overridden lists the operators that TLC computes in Java, outside the core modules. It picks
// them by the names of the module and the operator, and by the number of parameters, whatever
// the module's text says.
var overridden = map[string][]string{
	"BagsExt":         {"FoldBag"},
	"Bitwise":         {"And", "Or", "Xor", "Not", "shiftR"},
	"CSV":             {"CSVWrite", "CSVWriteRecord", "CSVRead", "CSVRecords"},
	"Combinatorics":   {"choose"},
	"DyadicRationals": {"Reduce"},
	"FiniteSetsExt":   {"FoldSet", "Quantify", "kSubset"},
	"Functions":       {"IsInjective", "AntiFunction", "FoldFunction", "FoldFunctionOnSet"},
	"GraphViz":        {"DotDiGraph"},
	"Graphs":          {"SimplePath", "AreConnectedIn", "IsStronglyConnected"},
	"IOUtils": {
		"IOSerialize", "IODeserialize", "Serialize", "Deserialize", "IOExec", "IOEnvExec", "IOExecTemplate",
		"IOEnvExecTemplate", "IOEnv", "atoi",
	},
	"Json": {
		"ToJson", "ToJsonArray", "ToJsonObject", "JsonSerialize", "JsonDeserialize", "ndJsonSerialize", "ndJsonDeserialize",
	},
	"Randomization": {"RandomSubset", "RandomSetOfSubsets", "RandomSubsetSet"},
	"SVG":           {"SVGElemToString", "NodeOfRingNetwork", "NodesOfDirectedMultiGraph", "PointOnLine"},
	"SequencesExt": {
		"SetToSeq", "SetToSeqs", "Contains", "IsPrefix", "LongestCommonPrefix", "Suffixes", "AllSubSeqs",
		"FoldSeq", "FoldLeft", "FoldRight", "FoldLeftDomain", "FoldRightDomain",
		"SelectInSeq", "SelectInSubSeq", "SelectLastInSeq", "SelectLastInSubSeq",
		"RemoveFirst", "RemoveFirstMatch", "ReplaceFirstSubSeq", "ReplaceAllSubSeqs",
	},
	"Statistics": {"ChiSquare"},
	"TLCExt": {
		"AssertError", "CounterExample", "PickSuccessor", "TLCCache", "TLCDefer", "TLCEvalDefinition", "TLCFP",
		"TLCGetOrDefault", "TLCModelValue", "TLCNoOp", "ToTrace", "Trace",
	},
	"UndirectedGraphs": {"SimplePath", "AreConnectedIn", "ConnectedComponents"},
	"VectorClocks":     {"CausalOrder"},
}

// Overridden lists the operators for which TLC ignores the text of any module of this name.
// Our module of that name defines each of them.
func Overridden(module string) []string { return slices.Clone(overridden[module]) }

// OnStringsOnly reports whether TLC overrides an operator only where all its arguments are strings.
func OnStringsOnly(operator string) bool {
	return operator == "ReplaceFirstSubSeq" || operator == "ReplaceAllSubSeqs"
}
