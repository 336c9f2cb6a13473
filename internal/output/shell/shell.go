// Package shell writes commands for a POSIX shell, in which every argument stays one word.
package shell

import (
	"regexp"
	"strings"
)

var plainWord = regexp.MustCompile(`^[\w./=:,@+-]+$`)

// Join gives the command line that runs program with args.
func Join(program string, args ...string) string {
	line := quote(program)
	for _, arg := range args {
		line += " " + quote(arg)
	}
	return line
}

func quote(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
