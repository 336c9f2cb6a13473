package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"time"

	"github.com/paxsmt/paxsmt/internal/output/itf"
	"github.com/paxsmt/paxsmt/tla"
)

// Format is the version of the result object. Members may be added under one version;
// none is removed, renamed or given another meaning.
const Format = 1

// Document is the result object, as docs/formats.md describes it.
type Document struct {
	Format      int         `json:"format"`
	Verdict     tla.Verdict `json:"verdict"`
	ExitCode    int         `json:"exit_code"`
	Message     string      `json:"message"`
	Place       *Place      `json:"place,omitempty"`
	Interrupted bool        `json:"interrupted,omitempty"`

	Version   string   `json:"version"`
	Command   string   `json:"command"`
	Arguments []string `json:"arguments"`
	Spec      string   `json:"spec"`
	Module    string   `json:"module"`

	Sizes    Values   `json:"sizes"`
	Bounds   Values   `json:"bounds"`
	Given    []string `json:"given"`
	Solver   string   `json:"solver"`
	Notes    []string `json:"notes"`
	Warnings []string `json:"warnings"`
	Cleared  *int     `json:"cleared,omitempty"`

	Claims      []Claim      `json:"claims,omitempty"`
	Failures    []Pair       `json:"failures"`
	Obligations []Obligation `json:"obligations"`
	Timings     Timings      `json:"timings"`
	Stats       Stats        `json:"stats"`

	Counterexample *Counterexample `json:"counterexample,omitempty"`
	Trace          json.RawMessage `json:"trace,omitempty"` // in ITF
}

// Place is a position in a user's text.
type Place struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Source string `json:"source"`
}

// Pair names an obligation.
type Pair struct {
	Action   string `json:"action"`
	Conjunct string `json:"conjunct"`
}

// Obligation is a cell of the grid.
type Obligation struct {
	Pair
	Verdict tla.Verdict `json:"verdict"`
	Needs   []string    `json:"needs,omitzero"`
}

// Timings are in seconds.
type Timings struct {
	Encode float64 `json:"encode"`
	Solve  float64 `json:"solve"`
	Replay float64 `json:"replay"`
	Total  float64 `json:"total"`
}

// Stats measure the work of a check in other terms than time.
type Stats struct {
	Gates   int `json:"gates"`
	Queries int `json:"queries"`
}

// NewDocument gives the result object of r, without its Sections.
func NewDocument(r *Report) (*Document, error) {
	seconds := func(d time.Duration) float64 { return float64(d.Microseconds()) / 1e6 }
	d := &Document{
		Format: Format, Verdict: r.Verdict, ExitCode: ExitCode(r.Verdict), Message: r.Message,
		Place: (*Place)(r.Place), Interrupted: r.Interrupted,
		Version: r.Version, Command: r.Command, Arguments: list(r.Arguments), Spec: r.Spec, Module: r.Module,
		Sizes: r.Sizes, Bounds: r.Bounds, Given: list(r.Given), Solver: r.Solver,
		Notes: list(r.Notes), Warnings: list(r.Warnings), Cleared: r.Cleared, Claims: r.Claims,
		Failures: []Pair{}, Obligations: []Obligation{},
		Timings: Timings{seconds(r.Stats.Encode), seconds(r.Stats.Solve), seconds(r.Stats.Replay), seconds(r.Stats.Total)},
		Stats:   Stats{r.Stats.Gates, r.Stats.Queries},
	}
	for _, o := range r.Failures() {
		d.Failures = append(d.Failures, Pair{o.Action, o.Conjunct})
	}
	for _, o := range r.Obligations {
		d.Obligations = append(d.Obligations, Obligation{Pair{o.Action, o.Conjunct}, o.Verdict, o.Needs})
	}
	if r.Trace == nil {
		return d, nil
	}
	var err error
	d.Counterexample = newCounterexample(r.Trace)
	d.Trace, err = itf.Encode(r.Trace, r.Spec)
	return d, err
}

// WriteJSON writes r as one object. If it cannot be encoded, nothing is written.
func WriteJSON(w io.Writer, r *Report) error {
	d, err := NewDocument(r)
	if err != nil {
		return err
	}
	return writeObject(w, d, r.Sections)
}

// WriteSection writes the answer of a command that has no verdict, as one object.
func WriteSection(w io.Writer, command string, s Section) error {
	type head struct {
		Format  int    `json:"format"`
		Command string `json:"command"`
	}
	return writeObject(w, head{Format, command}, []Section{s})
}

// writeObject writes the fields of the struct head, and then a member for each section.
func writeObject[T any](w io.Writer, head T, sections []Section) error {
	object, err := marshal(head)
	if err != nil {
		return err
	}
	for _, s := range sections {
		member, err := marshal(map[string]Section{s.Member(): s})
		if err != nil {
			return fmt.Errorf("cannot write %s as JSON: %w", s.Member(), err)
		}
		object[len(object)-1] = ','
		object = append(object, member[1:]...)
	}
	var out bytes.Buffer
	if err := json.Indent(&out, object, "", "  "); err != nil {
		return err
	}
	_, err = w.Write(append(escapeControls(out.Bytes()), '\n'))
	return err
}

// marshal leaves <, > and & as they are, since TLA+ is full of them.
func marshal[T any](v T) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(v)
	return bytes.TrimSpace(out.Bytes()), err
}

// escapeControls escapes the controls that JSON allows in a string, and a terminal obeys.
func escapeControls(text []byte) []byte {
	out := make([]byte, 0, len(text))
	for _, r := range string(text) {
		if r >= 0x7f && steersTerminal(r) {
			out = fmt.Appendf(out, `\u%04x`, r)
		} else {
			out = append(out, string(r)...)
		}
	}
	return out
}

// list gives a slice that is written as [] when empty, and never as null.
func list[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}
