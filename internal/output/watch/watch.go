// Package watch runs a job again whenever one of its files is saved.
//
// It watches the folders that hold the files, not the files: many editors save by writing
// a new file and renaming it over the old, which would end a watch on the file itself.
package watch

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"
	"golang.org/x/sync/errgroup"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// settle is how long the files must rest: one save is often several writes.
const settle = 100 * time.Millisecond

// Watcher holds the files whose saving starts a job anew.
type Watcher struct {
	events *fsnotify.Watcher
	mu     sync.Mutex
	files  map[string]bool // by absolute path
}

// New makes a Watcher with no files. The caller must Close it.
func New() (*Watcher, error) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("cannot watch files: %w", err)
	}
	return &Watcher{events: events, files: map[string]bool{}}, nil
}

// Close ends all watches.
func (w *Watcher) Close() error { return w.events.Close() }

// Add watches a file, which need not exist yet. A job may call it as it finds its files.
func (w *Watcher) Add(path string) error {
	abs, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	paths := []string{abs}
	if target, err := filepath.EvalSymlinks(abs); err == nil {
		paths = append(paths, target)
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, p := range paths {
		// Events name a folder as it was first added, so each must have one name.
		folder, err := filepath.EvalSymlinks(filepath.Dir(p))
		if err == nil {
			err = w.events.Add(folder)
		}
		if err != nil {
			return fmt.Errorf("cannot watch %s: %w", path, err)
		}
		w.files[filepath.Join(folder, filepath.Base(p))] = true
	}
	return nil
}

// Run calls job, and again after each save, until ctx ends or a job fails. A save cancels the
// context of a job that is still running, and calls of job never overlap.
func (w *Watcher) Run(ctx context.Context, job func(context.Context) error) error {
	for {
		jobCtx, cancel := context.WithCancel(ctx)
		running, sound := errgroup.WithContext(ctx)
		running.Go(func() (err error) {
			defer diag.Guard(&err)
			return job(jobCtx)
		})
		err := w.awaitSave(sound)
		cancel()
		if err = cmp.Or(running.Wait(), err); err != nil {
			return err
		}
	}
}

func (w *Watcher) awaitSave(ctx context.Context) error {
	var rested <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case err := <-w.events.Errors:
			return fmt.Errorf("cannot watch files: %w", err)
		case event := <-w.events.Events:
			if event.Has(fsnotify.Write|fsnotify.Create) && w.holds(event.Name) {
				rested = time.After(settle)
			}
		case <-rested:
			return nil
		}
	}
}

func (w *Watcher) holds(path string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.files[path]
}
