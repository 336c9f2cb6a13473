package load_test

import (
	"testing"
	"testing/fstest"

	"github.com/paxsmt/paxsmt/internal/lang/load"
)

func TestAnAlgorithmWhoseVariablesAreInheritedIsOnlyQuoted(t *testing.T) {
	const algorithm = "(* --algorithm Set { variable n = 0; { step: n := 1 } } *)"
	file := func(name, body string) *fstest.MapFile {
		return &fstest.MapFile{Data: []byte("---- MODULE " + name + " ----\n" + body + "\n====\n")}
	}
	files := fstest.MapFS{
		"Set.tla":    file("Set", algorithm),
		"Middle.tla": file("Middle", "EXTENDS Set"),
		"Quotes.tla": file("Quotes", "EXTENDS Middle\n"+algorithm),
		"Clock.tla":  file("Clock", "VARIABLE now"),
		"Timed.tla":  file("Timed", "EXTENDS Clock\n"+algorithm),
		"Hen.tla":    file("Hen", "EXTENDS Egg\n"+algorithm),
		"Egg.tla":    file("Egg", "EXTENDS Hen\n"+algorithm),
	}
	for path, vars := range map[string]int{"Quotes.tla": 2, "Timed.tla": 3} {
		m, err := load.Load(load.Options{Path: path, FS: files})
		if err != nil || len(m.Vars) != vars || m.Next == nil || m.Sources[0].Name != path {
			t.Errorf("%s: got %+v, %v", path, m, err)
		}
	}
	if _, err := load.Load(load.Options{Path: "Hen.tla", FS: files}); err == nil {
		t.Error("a cycle was loaded")
	}
}
