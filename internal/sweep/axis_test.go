package sweep

import (
	"slices"
	"strings"
	"testing"
)

var lists = map[string]string{
	"3..5":                        "3|4|5",
	"8, 2,4,02,+4":                "2|4|8",
	"7,-1 .. 1":                   "-1|0|1|7",
	"z3,embedded":                 "z3|embedded",
	"{1, 2},{1}":                  "{1, 2}|{1}",
	"(1..3)":                      "(1..3)",
	"1..N":                        "1..N",
	`<<1, 2>>,[a |-> 1, b |-> 2]`: "<<1, 2>>|[a |-> 1, b |-> 2]",
	`"a,\",(",F(1, 2),⟨1, 2⟩`:     `"a,\",("|F(1, 2)|⟨1, 2⟩`,
	"":                            "error: each place",
	"1,,2":                        "error: each place",
	"5..3":                        "error: as in 3..5",
	"1..99999999999":              "error: 32-bit",
	"1..2000000000":               "error: at most 10000",
	"1..9000,9001..18000":         "error: at most 10000",
}

func TestParseValues(t *testing.T) {
	for text, want := range lists {
		values, err := ParseValues(text)
		if cause, fails := strings.CutPrefix(want, "error: "); fails {
			if err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%q: error %v, want %q", text, err, cause)
			}
		} else if got := strings.Join(values, "|"); got != want {
			t.Errorf("%q: %q, %v; want %q", text, got, err, want)
		}
	}
}

func FuzzParseValues(f *testing.F) {
	for text := range lists {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if joined := strings.Join(splitList(text), ","); joined != text {
			t.Errorf("the items make %q", joined)
		}
		values, err := ParseValues(text)
		distinct := slices.Compact(slices.Sorted(slices.Values(values)))
		if err == nil && (len(values) == 0 || len(values) > MaxPoints || len(distinct) < len(values) || distinct[0] == "") {
			t.Errorf("values %q", values)
		}
	})
}
