package sweep

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// A Reader gives every text that the answer to a question depends on, as it is now.
type Reader func(Question) ([]*diag.Source, error)

// Key names an answer by all that decides it. Stored sweeps are found through it, so the way
// in which it is computed belongs to their format: see docs/sweeps.md.
func (read Reader) Key(q Question) (string, error) {
	sources, err := read(q)
	if err != nil {
		return "", err
	}
	// The order of flags means nothing, but for the repeats of one, such as the conjuncts of --inv.
	options := slices.Clone(q.Options)
	slices.SortStableFunc(options, func(a, b Option) int {
		if a.Flag == "const" && b.Flag == "const" {
			return strings.Compare(a.Value, b.Value)
		}
		return strings.Compare(a.Flag, b.Flag)
	})
	fields := []string{q.Command, filepath.Base(q.Spec)}
	for _, o := range options {
		fields = append(fields, "--"+o.Flag, o.Value)
	}
	for _, s := range slices.SortedFunc(slices.Values(sources), bySource) {
		fields = append(fields, filepath.Base(s.Name), s.Text)
	}
	var text []byte
	for _, field := range fields {
		text = fmt.Appendf(text, "%d:%s", len(field), field)
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:16]), nil
}

func bySource(a, b *diag.Source) int {
	return cmp.Or(strings.Compare(filepath.Base(a.Name), filepath.Base(b.Name)), strings.Compare(a.Text, b.Text))
}
