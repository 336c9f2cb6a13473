//go:build !linux

package smt

import "os/exec"

func isolate(*exec.Cmd) {}

func kill(cmd *exec.Cmd) {
	_ = cmd.Process.Kill() // it may have ended already
}

// residentBytes is unknown here. Z3 is given the memory limit on its command line.
func residentBytes(int) int64 { return 0 }
