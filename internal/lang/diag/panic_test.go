package diag

import (
	"errors"
	"strings"
	"testing"
)

func guarded(body func()) (err error) {
	defer Guard(&err)
	body()
	return nil
}

func pastTheEnd(list []int) (err error) {
	defer Catch(&err)
	list[3] = 0
	return nil
}

func TestGuardNamesWhereABugBegan(t *testing.T) {
	err := guarded(func() { _ = pastTheEnd(nil) })
	if err == nil || KindOf(err) != System {
		t.Fatalf("error %v", err)
	}
	for _, want := range []string{"index out of range", "diag.pastTheEnd (panic_test.go:"} {
		if !strings.Contains(err.Error(), want) {
			t.Errorf("%q lacks %q", err, want)
		}
	}
}

func TestGuardKeepsADiagnosis(t *testing.T) {
	want := Errorf(Limit, Pos{}, "too large")
	if err := guarded(func() { panic(want) }); !errors.Is(err, want) {
		t.Errorf("error %v", err)
	}
	if err := guarded(func() {}); err != nil {
		t.Errorf("error %v without a panic", err)
	}
}
