package mutate

import (
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOneTokenChangesWhereItMatters(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"lamp/Lamp.tla":   "---- MODULE Lamp ----\nEXTENDS Dial\nNext == x' = x + 1 \\* not 7\nUnused == 8 < 9\n====\n",
		"lamp/Dial.tla":   "---- MODULE Dial ----\nEXTENDS Naturals\nVARIABLE x\nInit == x = 0\n====\n",
		"lamp/Lamp.cfg":   "INIT Init\nNEXT Next\nSYMMETRY Turns\n",
		"other/Other.tla": "---- MODULE Other ----\nEXTENDS Unheard\nInit == 1 = 1\n====\n",
		"other/Other.cfg": "INIT Init\n",
	} {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	found, err := Find(dir)
	if err != nil || len(found) != 1 || strings.Contains(found[0].Config, "SYMMETRY") {
		t.Fatalf("found %v, %v; want only Lamp, without its symmetry", found, err)
	}
	want := map[string]bool{"x + 2": false, "x + 0": false, "x - 1": false, "x * 1": false, "x # 0": false, "x = 1": false}
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		m, matches := found[0].Mutant(random), 0
		for text := range want {
			if strings.Contains(m.String(), text) {
				want[text], matches = true, matches+1
			}
		}
		if matches != 1 {
			t.Fatalf("%s gives\n%s", m.Change, m)
		}
	}
	for text, made := range want {
		if !made {
			t.Errorf("no mutant has %s", text)
		}
	}
}
