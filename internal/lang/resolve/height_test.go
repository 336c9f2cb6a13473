package resolve_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/resolve"
)

func TestDefinitionsCannotAddUpToAnOverflow(t *testing.T) {
	const each = 900
	text := "---- MODULE Tower ----\nD0 == TRUE\n"
	for i := range resolve.MaxUnfolded/each + 1 {
		text += fmt.Sprintf("D%d == %sD%d\n", i+1, strings.Repeat("~", each), i)
	}
	path := filepath.Join(t.TempDir(), "Tower.tla")
	if err := os.WriteFile(path, []byte(text+"===="), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := load.Load(load.Options{Path: path}); diag.KindOf(err) != diag.Limit || !strings.Contains(err.Error(), "unfolded") {
		t.Errorf("error %v", err)
	}
}
