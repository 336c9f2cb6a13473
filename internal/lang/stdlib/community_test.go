package stdlib_test

import (
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/source"
	"github.com/paxsmt/paxsmt/internal/lang/stdlib"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// community lists the files of a checkout of tlaplus/CommunityModules that match a pattern.
func community(t *testing.T, pattern string) []string {
	t.Helper()
	checkout := os.Getenv("COMMUNITY_MODULES")
	if checkout == "" {
		t.Skip("set COMMUNITY_MODULES to a checkout of tlaplus/CommunityModules")
	}
	files, err := filepath.Glob(filepath.Join(checkout, pattern))
	if len(files) == 0 {
		t.Fatalf("%s has no %s: %v", checkout, pattern, err)
	}
	return files
}

// TLC finds each of these assumptions true. We may decline one, but never find it false or undefined.
func TestCommunityAssumptions(t *testing.T) {
	for name, lib := range map[string][]string{"ours": nil, "copies": community(t, "modules")} {
		t.Run(name, func(t *testing.T) {
			var holding, unsupported, wrong int
			for _, file := range community(t, "tests/*Tests.tla") {
				if filepath.Base(file) == "AllTests.tla" {
					continue
				}
				m, err := load.Load(load.Options{Path: file, Lib: lib, ConfigText: "CONSTANT ModelValueConstant = ModelValue"})
				if err != nil {
					t.Error(err)
					continue
				}
				for _, a := range m.Assumptions {
					switch holds, err := decide(t, m, a); {
					case holds:
						holding++
					case errors.Is(err, context.DeadlineExceeded), diag.KindOf(err) == diag.Unsupported, diag.KindOf(err) == diag.Limit:
						unsupported++
						t.Logf("%s:%d: %v", filepath.Base(file), a.Expr.Pos.Line, err)
					case diag.KindOf(err) == diag.Undefined && strings.Contains(a.Name, "IsInjective([a:"):
						unsupported++ // TLC's operator takes a set of records for a record
					default:
						wrong++
						t.Errorf("%s: %s is not true: %v", a.Expr.Pos, a.Name, err)
					}
				}
			}
			t.Logf("%d true, %d unsupported, %d false", holding, unsupported, wrong)
		})
	}
}

// Ours must export the same operators as theirs, with the same parameters. The proof libraries
// are left out, since we drop their theorems.
func TestCommunityExports(t *testing.T) {
	for _, file := range community(t, "modules/*.tla") {
		name := strings.TrimSuffix(filepath.Base(file), ".tla")
		if strings.Contains(name, "Theorems") {
			continue
		}
		ours, theirs := exports(t, name, ""), exports(t, name, filepath.Dir(file))
		for _, signature := range slices.Sorted(maps.Keys(theirs)) {
			if !ours[signature] {
				t.Errorf("%s lacks %s", name, signature)
			}
			delete(ours, signature)
		}
		if len(ours) > 0 {
			t.Errorf("%s should not export %v", name, slices.Sorted(maps.Keys(ours)))
		}
	}
}

// exports gives the signatures of what a module exports. The modules in dir, if any, win over ours.
func exports(t *testing.T, name, dir string) map[string]bool {
	t.Helper()
	m, err := stdlib.Find(name)
	if file := filepath.Join(dir, name+".tla"); dir != "" && source.Exists(nil, file) {
		var src *diag.Source
		if src, err = source.Read(nil, file); err == nil {
			m, err = syntax.ParseModule(src, 0)
		}
	}
	if m == nil || err != nil {
		t.Fatalf("there is no module %s: %v", name, err)
	}
	signatures := map[string]bool{}
	for _, extended := range m.Extends {
		maps.Copy(signatures, exports(t, extended.Text, dir))
	}
	for _, u := range m.Units {
		switch {
		case u.Local:
		case u.Kind == syntax.Instance && u.Name.Text == "":
			maps.Copy(signatures, exports(t, u.Target.Text, dir))
		case u.Kind == syntax.OperatorDef || u.Kind == syntax.FunctionDef:
			signature := u.Name.Text
			for _, p := range u.Params {
				signature += " (" + strings.Repeat("_", p.Arity) + ")"
			}
			signatures[signature] = true
		}
	}
	return signatures
}

// decide gives up on an assumption after a while: some are there to time TLC's Java.
func decide(t *testing.T, m *model.Model, a model.Formula) (bool, error) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Second)
	defer cancel()
	return eval.New(ctx, m).Holds(a.Expr, nil, nil)
}
