package pluscal

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/source"
)

// Rewrite gives the bytes of a file with a fresh translation. Every byte outside the markers stays
// as it is, and the new lines take the file's encoding and the line end of the line before them.
func Rewrite(name string, data []byte) (result []byte, err error) {
	src, err := source.Decode(name, data)
	if err != nil {
		return nil, err
	}
	defer diag.Catch(&err)
	e, f := retranslate(src), newFile(src)
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	}
	if !utf8.Valid(data) {
		encodings = slices.Insert(encodings, 0, encoding.Encoding(charmap.ISO8859_1))
	}
	// The right encoding is the one in which the result reads back as it should.
	for _, enc := range encodings {
		result = splice(data, f.line(e.slot.start), f.line(e.slot.end), e.lines, enc.NewEncoder())
		if back, err := source.Decode(name, result); err == nil && back.Text == e.source.Text {
			return result, nil
		}
	}
	return nil, diag.Errorf(diag.System, diag.Pos{}, "%s would not read back with its translation: it is too large, or not in UTF-8, UTF-16 or Latin-1", name)
}

// splice replaces the lines from one up to another, counted from 0. It gives nil if the encoding does not fit.
func splice(data []byte, from, to int, lines string, enc *encoding.Encoder) []byte {
	ends := []string{"\r\n", "\n", "\r"}
	encoded := each(ends, func(end string) []byte {
		b, _ := enc.Bytes([]byte(end)) // every encoding has these
		return b
	})
	starts, end := []int{0}, "\n"
	for at := 0; at < len(data) && len(starts) <= to; {
		i := slices.IndexFunc(encoded, func(b []byte) bool { return bytes.HasPrefix(data[at:], b) })
		if i < 0 {
			at += len(encoded[1])
			continue
		}
		if at += len(encoded[i]); len(starts) == from {
			end = ends[i]
		}
		starts = append(starts, at)
	}
	middle, err := enc.Bytes([]byte(strings.ReplaceAll(lines, "\n", end)))
	if err != nil || len(starts) <= to {
		return nil
	}
	return slices.Concat(data[:starts[from]], middle, data[starts[to]:])
}
