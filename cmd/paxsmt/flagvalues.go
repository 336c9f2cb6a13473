package main

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

// The errors here complete the sentence "--flag ..., not VALUE".

func parseInt(text string) (int, error) {
	n, err := strconv.ParseInt(text, 10, 32)
	if errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("must be at most %d", math.MaxInt32)
	} else if err != nil {
		return 0, errors.New("must be a whole number")
	}
	return int(n), nil
}

// typed gives a flag's value another name in the help text.
type typed struct {
	pflag.Value
	name string
}

func (t typed) Type() string { return t.name }

// number is an integer flag with a least value.
type number struct {
	least int
	n     *int
}

func atLeast(least int, n *int) pflag.Value { return number{least, n} }

func (v number) Type() string   { return "N" }
func (v number) String() string { return strconv.Itoa(*v.n) }

func (v number) Set(text string) (err error) {
	if *v.n, err = parseInt(text); err == nil && *v.n < v.least {
		return fmt.Errorf("must be at least %d", v.least)
	}
	return err
}

// formula is a flag that holds one expression. Were a second to replace the first,
// a "holds" would be taken for both.
type formula struct{ text *string }

func once(text *string) pflag.Value { return formula{text} }

func (v formula) Type() string   { return "EXPR" }
func (v formula) String() string { return *v.text }

func (v formula) Set(text string) error {
	switch {
	case strings.TrimSpace(text) == "":
		return errors.New("must be an expression")
	case *v.text != "":
		return errors.New(`may be given once: conjoin with /\ to check more than ` + *v.text)
	}
	*v.text = text
	return nil
}

// timeout is a duration such as 30s, or a number of seconds.
type timeout time.Duration

func (v *timeout) Type() string { return "TIME" }

func (v *timeout) String() string {
	if *v == 0 {
		return ""
	}
	return time.Duration(*v).String()
}

func (v *timeout) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d <= 0 {
		return errors.New("must be a time above zero, such as 30s, 5m or 90")
	}
	*v = timeout(d)
	return nil
}

// memory is a number of bytes, written as 2G or 500M, or as a number of megabytes.
type memory int64

var memorySize = regexp.MustCompile(`(?i)^(\d+(?:\.\d+)?) ?(?:([kmgt])(?:i?b)?)?$`)

func (v *memory) Type() string { return "SIZE" }

func (v *memory) String() string {
	if *v == 0 {
		return ""
	}
	return strconv.FormatFloat(float64(*v)/(1<<10), 'f', -1, 64) + "K"
}

func (v *memory) Set(text string) error {
	shifts := map[string]int{"k": 10, "m": 20, "": 20, "g": 30, "t": 40}
	if m := memorySize.FindStringSubmatch(text); m != nil {
		n, err := strconv.ParseFloat(m[1], 64)
		if n = math.Ldexp(n, shifts[strings.ToLower(m[2])]); err == nil && n >= 1 && n < 1<<62 {
			*v = memory(n)
			return nil
		}
	}
	return errors.New("must be a size above zero, such as 2G, 500M or 500")
}
