package slurm

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/internal/sweep"
)

func TestTheUsersOptionsReplaceOurs(t *testing.T) {
	for extra, want := range map[string]string{
		"--account=lab":                    "--time=3 --mem=1280M --cpus-per-task=2",
		"--time-min=1":                     "--time=3 --mem=1280M --cpus-per-task=2",
		"--mem-bind=local":                 "--time=3 --mem=1280M --cpus-per-task=2",
		"-Acat":                            "--time=3 --mem=1280M --cpus-per-task=2",
		"--tres-per-task=gres/gpu:1":       "--time=3 --mem=1280M --cpus-per-task=2",
		"--time=9":                         "--mem=1280M --cpus-per-task=2",
		"-Qt9":                             "--mem=1280M --cpus-per-task=2",
		"--mem=9G":                         "--time=3 --cpus-per-task=2",
		"--mem-per-c=9G":                   "--time=3 --cpus-per-task=2",
		"-c9":                              "--time=3 --mem=1280M",
		"--cpus-per-gpu=9":                 "--time=3 --mem=1280M",
		"--tres-per-task=gres/gpu:1,cpu=9": "--time=3 --mem=1280M",
	} {
		r := Resources{Extra: []string{extra}, Threads: 2, PointTime: 90 * time.Second, PointMemory: 1 << 30}
		if got := strings.Join(r.options(), " "); got != want+" "+extra || r.Validate() != nil {
			t.Errorf("%s: options %s, error %v", extra, got, r.Validate())
		}
	}
}

func TestWhatTheEngineCannotWorkWithIsRefused(t *testing.T) {
	for extra, want := range map[string]string{
		"--clusters=far": "cannot pass", "--cluster=far": "cannot pass", "--job=x": "cannot pass", "-vW": "cannot pass",
		"--": "cannot pass", "--version": "cannot pass", "lab": "one option", "--mem-per-cpu=1G": "--mem and", "-pshort": "--partition and",
	} {
		err := Resources{Partition: "long", Memory: "2G", Extra: []string{extra}}.Validate()
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error %v", extra, err)
		}
	}
	if err := (Resources{Extra: []string{"--wait-all-nodes=1", "--cluster-constraint=fast"}}).Validate(); err != nil {
		t.Error(err)
	}
	t.Setenv("SBATCH_CLUSTERS", "far")
	if err := (Resources{}).Validate(); err == nil || !strings.Contains(err.Error(), "SBATCH_CLUSTERS") {
		t.Errorf("error %v", err)
	}
}

func TestAFullControllerGetsSmallerArrays(t *testing.T) {
	t.Setenv("SBATCH_WAIT", "1")
	t.Setenv("SBATCH_ACCOUNT", "lab")
	mock(t, map[string]string{"sbatch": `case "$*" in
		*--array=0-0*) echo "$SBATCH_ACCOUNT ${SBATCH_WAIT-unset}" >> submitted ;;
		*) echo 'sbatch: error: Batch job submission failed: MaxJobCount limit reached' >&2; exit 1 ;;
		esac`})
	store, err := sweep.Open("out")
	if err != nil {
		t.Fatal(err)
	}
	e := &Engine{Store: store, Task: []string{"true"}, Lag: time.Nanosecond, Status: func(string) {}}
	if err := e.Answer(t.Context(), []sweep.Point{{Key: "a"}, {Key: "b", Index: 1}}, func(sweep.Point, sweep.Row) {}); err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile("submitted"); string(got) != "lab unset\nlab unset\n" {
		t.Errorf("sbatch saw %q, error %v", got, err)
	}
}
