//go:build !linux

package sweep

import "os/exec"

// dieWithParent has no counterpart here: the points of a killed sweep run to their limits.
func dieWithParent(*exec.Cmd) {}
