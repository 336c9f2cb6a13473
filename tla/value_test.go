package tla_test

import (
	"fmt"
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

func TestValueAccessors(t *testing.T) {
	for want, core := range map[string]*value.Value{
		`boolean true 0 "" [] []`:         value.True,
		`integer false 7 "" [] []`:        value.NewInt(7),
		`string false 0 "s" [] []`:        value.NewString("s"),
		`model value false 0 "m" [] []`:   value.NewModel("m"),
		`set false 0 "" [FALSE TRUE] []`:  value.NewSet(value.True, value.False),
		`function false 0 "" [] [1 TRUE]`: value.NewTuple(value.True),
	} {
		v := (*tla.Value)(core)
		var entries []*tla.Value
		for key, result := range v.Entries() {
			entries = append(entries, key, result)
		}
		if got := fmt.Sprintf("%s %t %d %q %v %v", v.Kind(), v.Bool(), v.Int(), v.Text(), v.Elements(), entries); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
