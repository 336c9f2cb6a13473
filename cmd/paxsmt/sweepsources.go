package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/source"
	"github.com/paxsmt/paxsmt/internal/sweep"
)

// modelCommand has the flags that say what to load.
func modelCommand(s *settings) *cobra.Command {
	cmd := &cobra.Command{}
	sizeFlags(cmd, s)
	modelFlags(cmd, s)
	return cmd
}

// readQuestion is the sweep.Reader: it reads the model, formulas and files as the point will.
func readQuestion(q sweep.Question) ([]*diag.Source, error) {
	m, err := loadQuestion(q)
	if err != nil {
		return nil, err
	}
	var inputs []*diag.Source
	for _, o := range q.Options {
		if o.Input {
			input, err := source.Read(nil, o.Value)
			if err != nil {
				return nil, err
			}
			inputs = append(inputs, input)
		}
		if !slices.Contains([]string{"inv", "given", "goal", "property"}, o.Flag) {
			continue
		}
		// A formula may bring in a module of its own, which only a reloaded model lists.
		if _, err = m.Parse("--"+o.Flag, o.Value); err == nil && strings.Contains(o.Value, "INSTANCE") {
			m, err = m.Reload(model.Variant{})
		}
		if err != nil {
			return nil, err
		}
	}
	return append(inputs, m.Sources...), nil
}

func loadQuestion(q sweep.Question) (*model.Model, error) {
	var s settings
	flags := modelCommand(&s).Flags()
	for _, o := range q.Options {
		if flags.Lookup(o.Flag) == nil {
			continue
		}
		if err := flags.Set(o.Flag, o.Value); err != nil {
			return nil, err
		}
	}
	j := job{options: s.load}
	if err := j.load(q.Spec); err != nil {
		return nil, err
	}
	return j.core(), nil
}
