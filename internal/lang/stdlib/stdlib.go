// Package stdlib holds the modules that a specification may use without supplying them:
// the standard modules, the common Community Modules, and the names of the proof libraries.
//
// They are ordinary TLA+ but for two bodies, which only they may use. PRIMITIVE is an
// operator of package ir, and OPAQUE one that is unsupported wherever it is reached.
// A body labelled NATIVE is an operator of package ir too; its text says the same in TLA+, for
// the copies that are exported to TLC.
package stdlib

import (
	"embed"
	"slices"
	"strings"
	"sync"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

//go:embed modules/*.tla
var files embed.FS

// core are the modules that TLC implements itself, whatever a file of the same name says.
var core = []string{"Naturals", "Integers", "FiniteSets", "Sequences", "TLC", "Bags", "Reals"}

// parsers parse each module on its first use.
var parsers = sync.OnceValue(func() map[string]func() (*syntax.Module, error) {
	byName := map[string]func() (*syntax.Module, error){}
	for _, name := range Names() {
		byName[name] = sync.OnceValues(func() (*syntax.Module, error) {
			text, err := files.ReadFile("modules/" + name + ".tla")
			if err != nil {
				return nil, err
			}
			return syntax.ParseModule(&diag.Source{Name: name + ".tla (standard)", Text: string(text)}, 0)
		})
	}
	return byName
})

// Names lists the modules in alphabetical order.
func Names() []string {
	entries, _ := files.ReadDir("modules") // embedding has checked that it exists
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".tla")
	}
	return names
}

// Find gives a module, or nil if we have none of that name.
func Find(name string) (*syntax.Module, error) {
	if parse := parsers()[name]; parse != nil {
		return parse()
	}
	return nil, nil
}

// IsCore reports whether our module of this name is used even if the user has one.
func IsCore(name string) bool { return slices.Contains(core, name) }

// Defining gives a module that defines an operator, a core one if possible, or "".
func Defining(operator string) string {
	for _, name := range slices.Concat(core, Names()) {
		m, err := Find(name)
		if err == nil && slices.ContainsFunc(m.Units, func(u *syntax.Unit) bool { return u.Name.Text == operator && !u.Local }) {
			return name
		}
	}
	return ""
}
