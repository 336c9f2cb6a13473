package pluscal

import (
	"hash/crc32"
	"regexp"
	"strconv"
	"strings"
)

// The first marker may carry two checksums: of the algorithm, and of its translation.
const blankChecksums = `(chksum(pcal) = "" /\ chksum(tla) = "")`

var (
	algorithmSum   = regexp.MustCompile(`((?i:ch(?:ec)?ksum\(p(?:lus)?cal\))\s*=\s*")([0-9A-Fa-f]*)"`)
	translationSum = regexp.MustCompile(`((?i:ch(?:ec)?ksum\(tla\+?\))\s*=\s*")([0-9A-Fa-f]*)"`)
)

func checksum(s string) string { return strconv.FormatUint(uint64(crc32.ChecksumIEEE([]byte(s))), 16) }

func linesChecksum(body string) string { return checksum(strings.ReplaceAll(body, "\n", "")) }

// stamp renews whichever checksums a marker has.
func stamp(marker string, p *program, body string) string {
	outline, _ := p.outline()
	marker = algorithmSum.ReplaceAllString(marker, "${1}"+checksum(outline)+`"`)
	return translationSum.ReplaceAllString(marker, "${1}"+linesChecksum(body)+`"`)
}

// A finding is what a checksum says of its text.
type finding uint8

const (
	unknown finding = iota
	intact
	changed
)

func verify(marker string, p *program, body string) (algorithm, translation finding) {
	compare := func(pattern *regexp.Regexp, sum string) finding {
		switch m := pattern.FindStringSubmatch(marker); {
		case m == nil:
			return unknown
		case strings.EqualFold(m[2], sum):
			return intact
		}
		return changed
	}
	outline, complete := p.outline()
	if algorithm = compare(algorithmSum, checksum(outline)); algorithm == intact && !complete {
		algorithm = unknown
	}
	return algorithm, compare(translationSum, linesChecksum(body))
}
