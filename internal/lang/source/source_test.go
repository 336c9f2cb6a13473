package source

import (
	"encoding/binary"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

func wide(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestDecode(t *testing.T) {
	const clean = "A == 1\n\\* é\n"
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	for name, data := range map[string]string{
		"clean":               clean,
		"mark":                "\uFEFF" + clean,
		"CRLF":                crlf,
		"CR":                  strings.ReplaceAll(clean, "\n", "\r"),
		"Latin-1":             "A == 1\n\\* \xe9\n",
		"UTF-16LE":            wide(binary.LittleEndian, "\uFEFF"+crlf),
		"UTF-16BE":            wide(binary.BigEndian, "\uFEFF"+clean),
		"UTF-16LE, with none": wide(binary.LittleEndian, clean),
		"UTF-16BE, with none": wide(binary.BigEndian, clean),
	} {
		if src, err := Decode("f", []byte(data)); err != nil || src.Text != clean {
			t.Errorf("%s: got %+v, %v", name, src, err)
		}
	}
}

func TestReadFaults(t *testing.T) {
	files := fstest.MapFS{"big": {Data: make([]byte, MaxBytes+1)}, "dir/f": {}}
	for path, want := range map[string]diag.Kind{"big": diag.Limit, "missing": diag.System, "dir": diag.System} {
		_, err := Read(files, path)
		if err == nil || diag.KindOf(err) != want || !strings.Contains(err.Error(), path) {
			t.Errorf("%s: got %v", path, err)
		}
	}
}
