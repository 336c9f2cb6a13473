package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"strconv"

	"github.com/paxsmt/paxsmt/tla"
)

// Values are sizes or bounds. In JSON they are an object, in their own order: an integer
// is a number, and any other value a string of TLA+.
type Values []tla.Setting

// MarshalJSON implements json.Marshaler.
func (vs Values) MarshalJSON() ([]byte, error) {
	members := make([][]byte, len(vs))
	for i, v := range vs {
		name, err := marshal(v.Name)
		if err != nil {
			return nil, err
		}
		text := []byte(v.Value)
		if !isExactNumber(v.Value) {
			if text, err = marshal(v.Value); err != nil {
				return nil, err
			}
		}
		members[i] = append(append(name, ':'), text...)
	}
	return append(append([]byte("{"), bytes.Join(members, []byte(","))...), '}'), nil
}

// isExactNumber reports whether text is an integer that a reader with doubles keeps exact.
func isExactNumber(text string) bool {
	n, err := strconv.ParseInt(text, 10, 54)
	return err == nil && strconv.FormatInt(n, 10) == text
}

// UnmarshalJSON implements json.Unmarshaler.
func (vs *Values) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if open, err := decoder.Token(); err != nil || open != json.Delim('{') {
		return errors.New("sizes and bounds are JSON objects")
	}
	var texts []string
	for decoder.More() {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		switch t := token.(type) {
		case string:
			texts = append(texts, t)
		case json.Number:
			texts = append(texts, t.String())
		default:
			return errors.New("a size or bound is a number or a string")
		}
	}
	*vs = nil
	for i := 0; i+1 < len(texts); i += 2 {
		*vs = append(*vs, tla.Setting{Name: texts[i], Value: texts[i+1]})
	}
	return nil
}
