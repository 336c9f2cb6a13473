package pluscal_test

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/paxsmt/paxsmt/internal/lang/pluscal"
)

func TestRewritingKeepsEncodingAndLineEnds(t *testing.T) {
	// The text ends with no line end, and has blanks and tabs that an editor might tidy.
	before := strings.TrimSuffix(module(`{ variable x = "é"; { a: x := "old" } }  `+"\t"), "\n") + " voilà  "
	after := translated(before)
	stale := strings.Replace(after, `x := "old"`, `x := "new"`, 1)
	renewed := translated(stale)
	if !strings.Contains(renewed, `x' = "new"`) || strings.Contains(renewed, "old") {
		t.Fatalf("got %s", renewed)
	}
	head, rest, _ := strings.Cut(after, `\* BEGIN TRANSLATION`)
	if _, tail, _ := strings.Cut(rest, "\\* END TRANSLATION\n"); head+tail != before {
		t.Fatalf("text outside the markers has changed:\n%s", after)
	}
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Latin-1": charmap.ISO8859_1,
		"UTF-16LE":             unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE with a mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			saved := func(text string) []byte {
				// The first line has another end than the rest.
				return must(enc.NewEncoder().Bytes([]byte("Title\r\n" + strings.ReplaceAll(text, "\n", end))))
			}
			for from, to := range map[string]string{before: after, after: after, stale: renewed} {
				if got, err := pluscal.Rewrite("M.tla", saved(from)); err != nil || !bytes.Equal(got, saved(to)) {
					t.Errorf("%s, %q: got %q, %v", name, end, got, err)
				}
			}
		}
	}
}

func TestRewritingKeepsTheMarkers(t *testing.T) {
	for _, marker := range []string{`\**** BEGIN TRANSLATION  of the above`, `\* BEGIN TRANSLATION (chksum(pcal) \in STRING /\ chksum(tla) \in STRING)`} {
		text := strings.Replace(module("{ { skip } }"), "====", marker+"\nthis does not parse ?\n  \\* END TRANSLATION, at last\n====", 1)
		got := translated(text)
		if !strings.Contains(got, "*)\n"+marker+"\nVARIABLES pc\n") || !strings.HasSuffix(got, "\n  \\* END TRANSLATION, at last\n====\n") || strings.Contains(got, "?") {
			t.Errorf("got %s", got)
		}
	}
}

func TestRewritingNeedsAPlace(t *testing.T) {
	for ending, want := range map[string]string{
		"*)\n\\* BEGIN TRANSLATION\n": "no line \\* END TRANSLATION",
		"*)\nVARIABLE pc\n":           "declares this algorithm's variables itself",
		"*) Two == 2\n":               "start a new line",
	} {
		_, err := pluscal.Rewrite("M.tla", []byte(strings.Replace(module("{ { skip } }"), "*)\n", ending, 1)))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", ending, err)
		}
	}
}
