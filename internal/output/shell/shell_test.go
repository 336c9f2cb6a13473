package shell

import (
	"os/exec"
	"strings"
	"testing"
)

func TestTheShellReadsEachWordBack(t *testing.T) {
	words := []string{"plain", "", "two words", `x' = x /\ y`, "$HOME `id` ~ * {a,b}", "a\nb", `"`, "#"}
	out, err := exec.Command("sh", "-c", Join("printf", append([]string{`%s\0`}, words...)...)).Output()
	if want := strings.Join(words, "\x00") + "\x00"; err != nil || string(out) != want {
		t.Errorf("got %q, %v; want %q", out, err, want)
	}
}
