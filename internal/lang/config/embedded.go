package config

import (
	"regexp"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

var (
	opening = regexp.MustCompile(`(?m)^-{4,}[ \t]*CONFIG[ \t]+(\w+)[ \t]*-{4,}[ \t]*$`)
	closing = regexp.MustCompile(`(?m)^====`)
)

// Embedded finds the configuration that a module's file holds between ---- CONFIG name ----
// and ====, or gives nil. The text before it is left as empty lines, so that places stay true.
func Embedded(src *diag.Source, name string) *diag.Source {
	for _, at := range opening.FindAllStringSubmatchIndex(src.Text, -1) {
		if src.Text[at[2]:at[3]] != name {
			continue
		}
		text := src.Text[at[1]:]
		if end := closing.FindStringIndex(text); end != nil {
			text = text[:end[0]]
		}
		return &diag.Source{Name: src.Name, Text: strings.Repeat("\n", strings.Count(src.Text[:at[1]], "\n")) + text}
	}
	return nil
}
