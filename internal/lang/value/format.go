package value

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	fieldName = regexp.MustCompile(`^[0-9_]*[A-Za-z][A-Za-z0-9_]*$`)
	escapes   = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`, "\r", `\r`, "\f", `\f`)
)

// String writes the value as a TLA+ expression; general functions use TLC's :> and @@.
func (v *Value) String() string {
	switch v.kind {
	case Model:
		return v.text
	case Bool:
		return strings.ToUpper(strconv.FormatBool(v.Bool()))
	case Int:
		return strconv.FormatInt(v.num, 10)
	case String:
		return `"` + escapes.Replace(v.text) + `"`
	case Set:
		return "{" + v.join(", ", func(i int) string { return v.keys[i].String() }) + "}"
	}
	switch {
	case v.IsTuple():
		return "<<" + v.join(", ", func(i int) string { return v.vals[i].String() }) + ">>"
	case v.hasFieldNames():
		return "[" + v.join(", ", func(i int) string { return v.keys[i].text + " |-> " + v.vals[i].String() }) + "]"
	}
	return "(" + v.join(" @@ ", func(i int) string { return v.keys[i].String() + " :> " + v.vals[i].String() }) + ")"
}

func (v *Value) hasFieldNames() bool {
	for _, k := range v.keys {
		if k.kind != String || !fieldName.MatchString(k.text) {
			return false
		}
	}
	return true
}

func (v *Value) join(sep string, item func(int) string) string {
	parts := make([]string, len(v.keys))
	for i := range parts {
		parts[i] = item(i)
	}
	return strings.Join(parts, sep)
}
