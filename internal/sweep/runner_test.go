package sweep

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/source"
	"github.com/paxsmt/paxsmt/tla"
)

// fake gives a runner whose program is a shell script, and a point on the file "$2".
func fake(t *testing.T, script string) (Runner, Point) {
	t.Helper()
	dir := t.TempDir()
	p := Point{Question: Question{Command: "check", Spec: filepath.Join(dir, "M.tla")}}
	r := Runner{Program: filepath.Join(dir, "program"), Read: func(q Question) ([]*diag.Source, error) {
		src, err := source.Read(nil, q.Spec)
		return []*diag.Source{src}, err
	}}
	err := errors.Join(os.WriteFile(r.Program, []byte("#!/bin/sh\n"+script), 0o700), os.WriteFile(p.Spec, []byte("old"), 0o600))
	if err == nil {
		r.Store, err = Open(dir)
	}
	if err == nil {
		p.Key, err = r.Read.Key(p.Question)
	}
	if err != nil {
		t.Fatal(err)
	}
	return r, p
}

func TestOnlyAFinishedPointIsStored(t *testing.T) {
	for _, c := range []struct {
		script, message string
		verdict         tla.Verdict
		stored          bool
	}{
		{`echo '{"verdict": "violated", "message": "so"}'; exit 12`, "so", tla.Violated, true},
		{`echo '{"verdict": "system", "message": "no solver"}'`, "no solver", tla.System, false},
		{`echo '{"verdict": "interrupted"}'`, "signal", Killed, false},
		{`printf '{"verdict": "holds"'; kill -9 $$`, "signal: killed", Killed, false},
		{`echo 'fatal error: out of memory' >&2; exit 2`, "out of memory", Killed, false},
		{`echo '{}'`, "no verdict", Killed, false},
	} {
		r, p := fake(t, c.script)
		row, err := r.Run(t.Context(), p)
		_, stored := r.Store.Get(p)
		if err != nil || row.Verdict != c.verdict || !strings.Contains(row.Message, c.message) || stored != c.stored {
			t.Errorf("%s: %s: %s; stored %v, error %v", c.script, row.Verdict, row.Message, stored, err)
		}
	}
}

func TestAnAnswerAboutAnEditedTextIsDropped(t *testing.T) {
	r, p := fake(t, `echo new > "$2"; echo '{"verdict": "holds"}'`)
	_, err := r.Run(t.Context(), p)
	if _, stored := r.Store.Get(p); stored || !errors.Is(err, ErrEdited) {
		t.Errorf("stored %v, error %v", stored, err)
	}
}

func TestOtherLimitsRenewOnlyTheUnknown(t *testing.T) {
	for verdict, want := range map[string]bool{"holds": true, "unknown": false} {
		r, p := fake(t, `echo '{"verdict": "`+verdict+`"}'`)
		_, err := r.Run(t.Context(), p)
		_, same := r.Store.Get(p)
		p.Limits = []Option{{Flag: "timeout", Value: "1h"}}
		if _, other := r.Store.Get(p); err != nil || !same || other != want {
			t.Errorf("%s: reused %v under the same limits and %v under others; error %v", verdict, same, other, err)
		}
	}
}

func TestADamagedOrMisplacedFileIsNoAnswer(t *testing.T) {
	r, p := fake(t, "")
	whole := `{"format": 1, "key": "` + p.Key + `", "result": {"verdict": "holds"}}`
	for text, want := range map[string]bool{
		whole: true, whole[:len(whole)-1]: false, "": false,
		strings.Replace(whole, p.Key, "other", 1):               false,
		strings.Replace(whole, `"format": 1`, `"format": 2`, 1): false,
	} {
		err := WriteFile(r.Store.path(p.Key), []byte(text))
		if _, got := r.Store.Get(p); err != nil || got != want {
			t.Errorf("%s: taken %v, error %v", text, got, err)
		}
	}
}
