package smt

import (
	"errors"
	"io"
)

// metered is a solver's standard output, of which each query may read only so much.
type metered struct {
	r       io.Reader
	allowed int64 // below 0 once it is passed
	ended   bool
}

// allow starts the count for a reply that gives at most so many values.
func (m *metered) allow(values int) {
	const forRemarks, forEachValue = 1 << 20, 128
	m.allowed = forRemarks + forEachValue*int64(values)
}

func (m *metered) Read(p []byte) (int, error) {
	n, err := m.r.Read(p)
	m.ended = err != nil
	if m.allowed -= int64(n); m.allowed < 0 {
		return 0, errors.New("too much output")
	}
	return n, err
}

// opening keeps the start of what is written to it, which is where a program says what went wrong.
type opening []byte

func (o *opening) Write(p []byte) (int, error) {
	const most = 1 << 16
	*o = append(*o, p[:min(len(p), most-len(*o))]...)
	return len(p), nil
}
