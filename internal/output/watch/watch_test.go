package watch

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Each job reports what the file holds and then blocks, so every later run also shows
// that a save cancels the run before it.
func TestEachWayOfSavingStartsTheJobAgain(t *testing.T) {
	dir := t.TempDir()
	target, link, spare := filepath.Join(dir, "real", "A.tla"), filepath.Join(dir, "A.tla"), filepath.Join(dir, "spare")
	check(t, os.Mkdir(filepath.Dir(target), 0o700))
	check(t, os.WriteFile(target, []byte("first"), 0o600))
	check(t, os.Symlink(target, link))
	w, err := New()
	check(t, err)
	defer func() { check(t, w.Close()) }()
	check(t, w.Add(link))

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	seen, ended := make(chan string, 100), make(chan error, 1)
	go func() {
		ended <- w.Run(ctx, func(ctx context.Context) error {
			text, _ := os.ReadFile(link)
			seen <- string(text)
			<-ctx.Done()
			return nil
		})
	}()
	await := func(want string) {
		t.Helper()
		for {
			select {
			case got := <-seen:
				if got == want {
					return
				}
			case <-time.After(time.Minute):
				t.Fatalf("no run saw %q", want)
			}
		}
	}
	await("first")
	check(t, os.WriteFile(target, []byte("in place"), 0o600))
	await("in place")
	for _, text := range []string{"renamed", "renamed again"} {
		check(t, os.WriteFile(spare, []byte(text), 0o600))
		check(t, os.Rename(spare, link))
		await(text)
	}
	if w.holds(spare) {
		t.Error("a neighbour of the file is watched")
	}
	cancel()
	if err := <-ended; !errors.Is(err, context.Canceled) {
		t.Errorf("Run ended with %v", err)
	}
}

func TestAFileInAMissingFolderIsAnError(t *testing.T) {
	w, err := New()
	check(t, err)
	defer func() { check(t, w.Close()) }()
	if w.Add(filepath.Join(t.TempDir(), "none", "A.tla")) == nil {
		t.Error("no error")
	}
}
