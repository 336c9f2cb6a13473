package itf

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Param is a constant that a trace sets.
type Param struct {
	Name  string
	Value *value.Value // nil if it cannot be used
	Why   string       // the reason for a nil Value
}

// Params are the constants that a trace lists under params, and sets in its first state.
type Params struct {
	meta, first object
	names       []string
}

// ReadParams gives nil for a trace that has none.
func ReadParams(data []byte) (p *Params, err error) {
	defer diag.Catch(&err)
	r := &reader{}
	doc := r.object(parse(data))
	if doc["params"] == nil {
		return nil, nil
	}
	p = &Params{}
	p.meta, _ = doc["#meta"].(object)
	r.where = "params"
	for _, name := range r.list(doc["params"]) {
		p.names = append(p.names, r.text(name))
	}
	r.where = "states"
	if states := r.list(doc["states"]); len(states) > 0 {
		p.first = r.object(states[0])
	}
	return p, nil
}

// For reads the params as constants of m, which may still be open.
func (p *Params) For(m *model.Model) []Param {
	var params []Param
	for _, written := range p.names {
		name := written[strings.LastIndex(written, ":")+1:]
		param := Param{Name: name}
		switch def := m.Lookup(name); {
		case def == nil || !def.Constant || len(def.Params) > 0:
			param.Why = "the module has no such constant"
		case name != written && slices.ContainsFunc(p.names, func(other string) bool {
			return other != written && strings.HasSuffix("::"+other, "::"+name)
		}):
			param.Why = "the trace has several of that name"
		default:
			var err error
			if param.Value, err = p.value(written, m); err != nil {
				param.Why = err.Error()
			}
		}
		params = append(params, param)
	}
	return params
}

func (p *Params) value(name string, m *model.Model) (v *value.Value, err error) {
	defer diag.Catch(&err)
	r := &reader{newModelValues: true}
	r.readHeader(p.meta, m)
	r.where = "the first state"
	v = r.value(p.first[name], 0)
	v.EachModel(func(model *value.Value) {
		if !modelName.MatchString(model.Text()) {
			panic(r.fault("%.40q cannot be the name of a model value", model.Text()))
		}
	})
	return v, nil
}
