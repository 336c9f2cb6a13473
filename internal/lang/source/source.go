// Package source turns files, as people save them, into clean text: UTF-8 with "\n" line
// ends and no byte-order mark. Everything after it can then ignore encodings.
package source

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// MaxBytes is the size of the largest module, configuration or file of definitions.
const MaxBytes = 8 << 20

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Read reads and decodes a file of fsys, or of the disk if fsys is nil.
func Read(fsys fs.FS, path string) (*diag.Source, error) {
	data, err := readBounded(fsys, path)
	if err != nil {
		var pathErr *fs.PathError
		if errors.As(err, &pathErr) {
			err = pathErr.Err
		}
		return nil, diag.Errorf(diag.System, diag.Pos{}, "cannot read %s: %v", path, err)
	}
	return Decode(path, data)
}

// Exists reports whether fsys, or the disk if fsys is nil, has a file at path.
func Exists(fsys fs.FS, path string) bool {
	stat := os.Stat
	if fsys != nil {
		stat = func(path string) (fs.FileInfo, error) { return fs.Stat(fsys, path) }
	}
	info, err := stat(path)
	return err == nil && !info.IsDir()
}

// readBounded stops just past the limit, so that an endless file is refused too.
func readBounded(fsys fs.FS, path string) ([]byte, error) {
	open := func(path string) (fs.File, error) { return os.Open(path) }
	if fsys != nil {
		open = fsys.Open
	}
	f, err := open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(f, MaxBytes+1))
	return data, errors.Join(err, f.Close())
}

// Decode reads UTF-8 or UTF-16, and takes any byte that is not valid UTF-8 as Latin-1.
func Decode(name string, data []byte) (*diag.Source, error) {
	if len(data) > MaxBytes {
		return nil, diag.Errorf(diag.Limit, diag.Pos{}, "%s is larger than the limit of %d MiB", name, MaxBytes>>20)
	}
	if order, ok := utf16Order(data); ok {
		decoded, err := unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data)
		if err != nil {
			return nil, diag.Errorf(diag.Syntax, diag.Pos{}, "%s is not valid UTF-16: %v", name, err)
		}
		data = decoded
	}
	text := withLatin1(bytes.TrimPrefix(data, []byte("\uFEFF")))
	return &diag.Source{Name: name, Text: lineEnds.Replace(text)}, nil
}

// utf16Order goes by the byte-order mark, or else by the zero halves of two ASCII characters.
func utf16Order(d []byte) (unicode.Endianness, bool) {
	long := len(d) >= 4
	if bytes.HasPrefix(d, []byte{0xFF, 0xFE}) || long && d[0] != 0 && d[1] == 0 && d[3] == 0 {
		return unicode.LittleEndian, true
	}
	return unicode.BigEndian, bytes.HasPrefix(d, []byte{0xFE, 0xFF}) || long && d[0] == 0 && d[1] != 0 && d[2] == 0
}

func withLatin1(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = rune(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}
