package slurm

import (
	"context"
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/internal/sweep"
)

const (
	batchesDir = "slurm" // in the sweep's folder
	batchFile  = "batch.json"
)

// A batch is the work of one job array: task i answers point i. Its folder is named after
// the job, and has its file for as long as the job may be in the queue.
type batch struct {
	Format  int           `json:"format"`
	Made    time.Time     `json:"made"`
	WorkDir string        `json:"work_dir"` // what the points' paths are relative to
	Points  []sweep.Point `json:"points"`

	dir string
}

func newBatch(store *sweep.Store, points []sweep.Point) (*batch, error) {
	work, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	dir, err := filepath.Abs(filepath.Join(store.Dir, batchesDir, "paxsmt-"+strings.ToLower(rand.Text()[:12])))
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	b := &batch{Format: sweep.Format, Made: time.Now(), WorkDir: work, Points: points, dir: dir}
	return b, sweep.WriteJSON(filepath.Join(dir, batchFile), b)
}

func readBatch(dir string) (*batch, error) {
	b := &batch{dir: dir}
	if err := sweep.ReadJSON(filepath.Join(dir, batchFile), b); err != nil {
		return nil, err
	}
	if b.Format != sweep.Format {
		return nil, fmt.Errorf("%s has format %d, not %d", dir, b.Format, sweep.Format)
	}
	return b, nil
}

// openBatches finds those that an earlier run did not see to their end.
func openBatches(store *sweep.Store) []*batch {
	var batches []*batch
	root := filepath.Join(store.Dir, batchesDir)
	entries, _ := os.ReadDir(root) // a new sweep has none
	for _, entry := range entries {
		if b, err := readBatch(filepath.Join(root, entry.Name())); err == nil {
			batches = append(batches, b)
		}
	}
	return batches
}

func (b *batch) name() string { return filepath.Base(b.dir) }

func (b *batch) file(index int, ext string) string {
	return filepath.Join(b.dir, strconv.Itoa(index)+ext)
}

// close removes all but the logs that say something. What it fails to remove does no harm.
func (b *batch) close() {
	_ = os.Remove(filepath.Join(b.dir, batchFile))
	for i := range b.Points {
		_ = os.Remove(b.file(i, ".json"))
		if info, err := os.Stat(b.file(i, ".log")); err == nil && info.Size() == 0 {
			_ = os.Remove(b.file(i, ".log"))
		}
	}
	_ = os.Remove(b.dir)
}

// lastWords gives the end of a task's log, with the log's path.
func (b *batch) lastWords(index int) string {
	log, _ := os.ReadFile(b.file(index, ".log")) // a task that never started has none
	text := strings.TrimSpace(string(log))
	if text == "" {
		return ""
	}
	return fmt.Sprintf("; %s ends: %s", b.file(index, ".log"), text[strings.LastIndexByte(text, '\n')+1:])
}

// Work is the life of a task on its node: it answers its point of the batch in dir. A finished
// point goes to the store, and the row of any other into the batch's folder.
func Work(ctx context.Context, dir string, runner sweep.Runner) error {
	b, err := readBatch(dir)
	if err != nil {
		return err
	}
	index, err := strconv.Atoi(os.Getenv("SLURM_ARRAY_TASK_ID"))
	if err != nil || index < 0 || index >= len(b.Points) {
		return fmt.Errorf("SLURM_ARRAY_TASK_ID must be a number from 0 to %d", len(b.Points)-1)
	}
	if err := os.Chdir(b.WorkDir); err != nil {
		return fmt.Errorf("the nodes must share the folder in which the sweep was started: %w", err)
	}
	runner.Store = &sweep.Store{Dir: filepath.Dir(filepath.Dir(dir))}
	if _, ok := runner.Store.Get(b.Points[index]); ok {
		return nil // Slurm requeued a task that had done its work
	}
	row, err := runner.Run(ctx, b.Points[index])
	if err != nil || sweep.Finished(row.Verdict) {
		return err
	}
	return sweep.WriteJSON(b.file(index, ".json"), row)
}
