package pluscal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/source"
	"github.com/paxsmt/paxsmt/internal/lang/stdlib"
)

// TestAgainstTLC holds our translation of every algorithm under some folders against that of TLC's
// translator: as syntax trees, by the checksum, and by the number of states that TLC finds in each.
//
//	TLA2TOOLS        the class path of the TLA+ tools
//	PLUSCAL_CORPUS   the folders, as a list of paths
//	PLUSCAL_SECONDS  how long TLC may take on a model (20); 0 compares the texts only
//	PLUSCAL_CACHE    a folder that keeps the other translator's output between runs (optional)
func TestAgainstTLC(t *testing.T) {
	o := oracle{tools: os.Getenv("TLA2TOOLS"), cache: cmp.Or(os.Getenv("PLUSCAL_CACHE"), t.TempDir())}
	folders := filepath.SplitList(os.Getenv("PLUSCAL_CORPUS"))
	if o.tools == "" || len(folders) == 0 {
		t.Skip("set TLA2TOOLS and PLUSCAL_CORPUS to compare with TLC's translator")
	}
	o.limit = must(time.ParseDuration(cmp.Or(os.Getenv("PLUSCAL_SECONDS"), "20") + "s"))
	counts := map[string]int{}
	for _, folder := range folders {
		for _, path := range filesUnder(folder) {
			src := must(source.Read(nil, path))
			if !opening.MatchString(src.Text) {
				continue
			}
			t.Run(must(filepath.Rel(folder, path)), func(t *testing.T) {
				outcome := o.compare(t, src)
				t.Log(outcome)
				counts[outcome]++
			})
		}
	}
	if len(counts) == 0 {
		t.Error("the folders hold no algorithm")
	}
	for _, outcome := range slices.Sorted(maps.Keys(counts)) {
		t.Logf("%3d %s", counts[outcome], outcome)
	}
}

func filesUnder(folder string) (paths []string) {
	must(0, filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".tla") {
			paths = append(paths, path)
		}
		return err
	}))
	return paths
}

type oracle struct {
	tools, cache string
	limit        time.Duration
}

func (o oracle) compare(t *testing.T, src *diag.Source) string {
	theirs := o.translate(t, src)
	var ours edit
	err := attempt(func() { ours = retranslate(src) })
	switch {
	case err != nil && theirs == "":
		return "refused by both"
	case err != nil:
		t.Errorf("only we refuse it: %v", err)
		return "refused by us"
	case theirs == "":
		return "refused by TLC's translator only"
	}
	trees := "identical trees"
	if differing, err := differencesFrom(ours, theirs); err != nil {
		trees = "no trees, for a fault in the module"
		t.Log(err)
	} else if differing != nil {
		trees = "DIFFERENT trees"
		t.Errorf("the translations differ in %v", differing)
	}
	outline, _ := ours.program.outline()
	if sum := algorithmSum.FindStringSubmatch(theirs); sum == nil || sum[2] != checksum(outline) {
		trees += ", another checksum"
	}
	if o.limit == 0 {
		return trees
	}
	return o.compareStates(t, src.Name, ours.source.Text, theirs) + "; " + trees
}

func differencesFrom(ours edit, theirs string) (differing []string, err error) {
	defer diag.Catch(&err)
	d, _ := survey(&diag.Source{Name: "theirs", Text: theirs})
	if d.unparsed != nil {
		return nil, d.unparsed
	}
	a, b := ours.units(), unitsIn(d.module, d.markers)
	return append(differences(a, b), differences(b, a)...), nil
}

func (o oracle) java(dir string, limit time.Duration, args ...string) (output string, timedOut bool) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, "java", append([]string{"-XX:+UseParallelGC", "-XX:TieredStopAtLevel=1", "-cp", o.tools}, args...)...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if exit := (*exec.ExitError)(nil); err != nil && !errors.As(err, &exit) && ctx.Err() == nil {
		panic(err)
	}
	return string(out), ctx.Err() != nil
}

// translate gives the module as TLC's translator leaves it, with checksums, or "" if that refuses it.
func (o oracle) translate(t *testing.T, src *diag.Source) string {
	input := beginMarker.ReplaceAllLiteralString(src.Text, `\* BEGIN TRANSLATION `+blankChecksums)
	kept := filepath.Join(o.cache, checksum(input)+"-"+filepath.Base(src.Name))
	if text, err := os.ReadFile(kept); err == nil {
		return string(text)
	}
	path := filepath.Join(t.TempDir(), filepath.Base(src.Name))
	must(0, os.WriteFile(path, []byte(input), 0o600))
	var text []byte
	if out, _ := o.java("", time.Minute, "pcal.trans", "-nocfg", path); strings.Contains(out, "Translation completed") {
		text = must(os.ReadFile(path))
	}
	must(0, os.WriteFile(kept, text, 0o600))
	return string(text)
}

func (o oracle) compareStates(t *testing.T, path, ours, theirs string) string {
	dir, name := t.TempDir(), strings.TrimSuffix(filepath.Base(path), ".tla")
	// TLC comes without the libraries that proofs cite.
	for _, library := range stdlib.Names() {
		if library == "TLAPS" || strings.HasSuffix(library, "Theorems") || strings.HasSuffix(library, "Induction") {
			text := strings.ReplaceAll(must(stdlib.Find(library)).Name.Pos.Src.Text, "== OPAQUE", "== CHOOSE opaque : FALSE")
			must(0, os.WriteFile(filepath.Join(dir, library+".tla"), []byte(text), 0o600))
		}
	}
	for _, sibling := range must(os.ReadDir(filepath.Dir(path))) {
		if ext := filepath.Ext(sibling.Name()); ext == ".tla" || ext == ".cfg" {
			data := must(os.ReadFile(filepath.Join(filepath.Dir(path), sibling.Name())))
			must(0, os.WriteFile(filepath.Join(dir, sibling.Name()), data, 0o600))
		}
	}
	root, config := modelOf(dir, name)
	if strings.Contains(theirs, "CONSTANT "+DefaultValue) && !strings.Contains(config, DefaultValue) && extends(dir, root, name) {
		config += fmt.Sprintf("\nCONSTANT %s = %[1]s\n", DefaultValue)
	}
	must(0, os.WriteFile(filepath.Join(dir, root+".cfg"), []byte(config), 0o600))
	states := func(text string, limit time.Duration) (count string, timedOut bool) {
		must(0, os.WriteFile(filepath.Join(dir, name+".tla"), []byte(text), 0o600))
		out, timedOut := o.java(dir, limit, "tlc2.TLC", "-deadlock", "-noGenerateSpecTE", "-metadir", t.TempDir(), root)
		if m := stateCount.FindStringSubmatch(out); m != nil && m[1] != "0" {
			count = m[1]
			if !strings.Contains(out, "No error has been found") {
				count += ", and then an error"
			}
		} else if _, fault, ok := strings.Cut(out, "Error"); ok {
			t.Logf("TLC on %s: %.200s", root, strings.Join(strings.Fields(fault), " "))
		}
		return count, timedOut
	}
	want, timedOut := states(theirs, o.limit)
	switch {
	case timedOut:
		return "too large for the limit"
	case want == "":
		return "no configuration that TLC runs"
	}
	got, _ := states(ours, 4*o.limit)
	if t.Logf("distinct states in %s: %s", root, want); got != want {
		t.Errorf("distinct states in our translation: %q", got)
		return "DIFFERENT numbers of states"
	}
	if strings.Contains(want, "error") {
		return "same number of states, up to an error in both"
	}
	return "same number of states"
}

var (
	stateCount = regexp.MustCompile(`(?m)^\d+ states generated, (\d+) distinct states found`)
	// A claim would end the search early if it is false, and slow it down if it is true.
	claim   = regexp.MustCompile(`(?s)\b(INVARIANTS?|PROPERTY|PROPERTIES|POSTCONDITIONS?)\b.*?(\b(CONSTANTS?|SPECIFICATION|INIT|NEXT|(ACTION_)?CONSTRAINTS?|SYMMETRY|VIEW|ALIAS|CHECK_DEADLOCK)\b|\z)`)
	comment = regexp.MustCompile(`\\\*.*|(?s:\(\*.*?\*\))`)
)

func mentions(dir, module, pattern string) bool {
	text, err := os.ReadFile(filepath.Join(dir, module+".tla"))
	return err == nil && regexp.MustCompile(pattern).Match(text)
}

func extends(dir, root, name string) bool {
	return root == name || mentions(dir, root, `EXTENDS[\w\s,]*\b`+name+`\b`)
}

// modelOf picks a configuration of the module, or of one that uses it and runs no commands, or else the plainest one.
func modelOf(dir, name string) (root, config string) {
	root, config = name, "SPECIFICATION Spec\n"
	best := 0
	for _, path := range must(filepath.Glob(filepath.Join(dir, "*.cfg"))) {
		// SpecSmall.cfg is for Spec.tla, if there is no SpecSmall.tla.
		stem := strings.TrimSuffix(filepath.Base(path), ".cfg")
		module, rank := stem, 1
		if !mentions(dir, module, "") {
			module = strings.TrimSuffix(stem, "Small")
		}
		switch {
		case mentions(dir, module, `IO(Env)?Exec`):
			continue
		case module == "MC"+name && (extends(dir, module, name) || mentions(dir, module, `INSTANCE\s+`+name+`\b`)):
			rank = 4
		case module == name:
			rank = 3
		case extends(dir, module, name):
			rank = 2
		case !mentions(dir, module, `(?m)^INSTANCE\s+`+name+`\b`):
			continue
		}
		if rank > best {
			text := comment.ReplaceAllString(string(must(os.ReadFile(path))), " ")
			root, config, best = module, claim.ReplaceAllString(text, "$2"), rank
		}
	}
	return root, config
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
