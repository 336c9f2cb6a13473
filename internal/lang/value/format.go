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
func (v *Value) String() string { return string(v.appendTo(nil)) }

func (v *Value) appendTo(text []byte) []byte {
	switch v.kind {
	case Model:
		return append(text, v.text...)
	case Bool:
		return append(text, strings.ToUpper(strconv.FormatBool(v.Bool()))...)
	case Int:
		return strconv.AppendInt(text, v.num, 10)
	case String:
		return append(append(append(text, '"'), escapes.Replace(v.text)...), '"')
	case Set:
		return v.join(text, "{", ", ", "}", func(text []byte, i int) []byte { return v.keys[i].appendTo(text) })
	}
	switch {
	case v.IsTuple():
		return v.join(text, "<<", ", ", ">>", func(text []byte, i int) []byte { return v.vals[i].appendTo(text) })
	case v.hasFieldNames():
		return v.join(text, "[", ", ", "]", func(text []byte, i int) []byte {
			return v.vals[i].appendTo(append(append(text, v.keys[i].text...), " |-> "...))
		})
	}
	return v.join(text, "(", " @@ ", ")", func(text []byte, i int) []byte {
		return v.vals[i].appendTo(append(v.keys[i].appendTo(text), " :> "...))
	})
}

func (v *Value) hasFieldNames() bool {
	for _, k := range v.keys {
		if k.kind != String || !fieldName.MatchString(k.text) {
			return false
		}
	}
	return true
}

func (v *Value) join(text []byte, open, between, end string, item func([]byte, int) []byte) []byte {
	text = append(text, open...)
	for i := range v.keys {
		if i > 0 {
			text = append(text, between...)
		}
		text = item(text, i)
	}
	return append(text, end...)
}
