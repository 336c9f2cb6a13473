package sweep

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// MaxPoints is the size of the largest sweep.
const MaxPoints = 10_000

// Axis is an option that takes several values.
type Axis struct {
	Name    string   `json:"name"`    // the flag, or the constant
	Values  []string `json:"values"`  // integers in increasing order, anything else as it was given
	Ordered bool     `json:"ordered"` // an earlier value is a smaller one

	Flag   string `json:"-"`
	Prefix string `json:"-"` // comes before the value in the flag's argument: "Name=" for a constant
}

// Option gives the option that sets the axis to its i-th value.
func (a Axis) Option(i int) Option { return Option{Flag: a.Flag, Value: a.Prefix + a.Values[i]} }

// Integers gives the values as numbers, and nil unless each is one.
func (a Axis) Integers() []int { return integers(a.Values) }

func integers(texts []string) []int {
	numbers := make([]int, len(texts))
	for i, text := range texts {
		var err error
		if numbers[i], err = strconv.Atoi(text); err != nil {
			return nil
		}
	}
	return numbers
}

var integerRange = regexp.MustCompile(`^(-?\d+)\s*\.\.\s*(-?\d+)$`)

// The errors here complete the sentence "--flag ..., not VALUE".
var errTooMany = fmt.Errorf("must have at most %d values", MaxPoints)

// ParseValues reads a list such as "2,4,8" or "1..3,7". An item is a range of integers, or any
// text whose commas stand inside brackets or strings. No value is given twice.
func ParseValues(text string) ([]string, error) {
	var values []string
	seen := map[string]bool{}
	for _, item := range splitList(text) {
		expanded, err := expand(strings.TrimSpace(item))
		if err != nil {
			return nil, err
		}
		for _, v := range expanded {
			if n, err := strconv.Atoi(v); err == nil {
				v = strconv.Itoa(n)
			}
			if !seen[v] {
				values, seen[v] = append(values, v), true
			}
		}
		if len(values) > MaxPoints {
			return nil, errTooMany
		}
	}
	if numbers := integers(values); numbers != nil {
		slices.Sort(numbers)
		for i, n := range numbers {
			values[i] = strconv.Itoa(n)
		}
	}
	return values, nil
}

func expand(item string) ([]string, error) {
	if item == "" {
		return nil, errors.New("must have a value in each place of its list")
	}
	m := integerRange.FindStringSubmatch(item)
	if m == nil {
		return []string{item}, nil
	}
	low, errLow := strconv.ParseInt(m[1], 10, 32)
	high, errHigh := strconv.ParseInt(m[2], 10, 32)
	switch {
	case errLow != nil || errHigh != nil:
		return nil, errors.New("must have ranges of 32-bit integers")
	case low > high:
		return nil, fmt.Errorf("must have ranges that count up, as in %d..%d", high, low)
	case high-low >= MaxPoints:
		return nil, errTooMany
	}
	var values []string
	for n := low; n <= high; n++ {
		values = append(values, strconv.FormatInt(n, 10))
	}
	return values, nil
}

// splitList cuts at the commas that no bracket or string of TLA+ encloses. Brackets that do
// not match are left for the parser of expressions, which can say where.
func splitList(text string) []string {
	var items []string
	depth, start, inString := 0, 0, false
	for i := 0; i < len(text); i++ {
		switch c, rest := text[i], text[i:]; {
		case inString && c == '\\':
			i++
		case c == '"':
			inString = !inString
		case inString:
		case c == '(' || c == '[' || c == '{' || strings.HasPrefix(rest, "⟨"):
			depth++
		case c == ')' || c == ']' || c == '}' || strings.HasPrefix(rest, "⟩"):
			depth--
		case strings.HasPrefix(rest, "<<"):
			depth, i = depth+1, i+1
		case strings.HasPrefix(rest, ">>"):
			depth, i = depth-1, i+1
		case c == ',' && depth == 0:
			items, start = append(items, text[start:i]), i+1
		}
	}
	return append(items, text[start:])
}
