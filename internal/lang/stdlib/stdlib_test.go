package stdlib_test

import (
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/stdlib"
)

// Standard bodies are resolved only on demand, so nothing else would show a fault in a rare one.
func TestEveryDefinitionResolves(t *testing.T) {
	for _, name := range stdlib.Names() {
		module, err := stdlib.Find(name)
		if err != nil || module.Name.Text != name {
			t.Fatalf("%s: %v", name, err)
		}
		m, err := load.Text("---- MODULE T ---- EXTENDS "+name+" ====", "")
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for _, u := range module.Units {
			if !u.Local && u.Name.Text != "" && m.Lookup(u.Name.Text) == nil {
				t.Errorf("%s!%s does not resolve", name, u.Name.Text)
			}
		}
		if defs := m.Definitions(); len(defs) > 0 {
			t.Errorf("%s: %s is listed as the user's", name, defs[0].Name)
		}
	}
}
