//go:build !linux

package smt

import (
	"fmt"
	"os/exec"
	"syscall"
)

func isolate(*exec.Cmd) {}

func kill(cmd *exec.Cmd) {
	_ = cmd.Process.Kill() // it may have ended already
}

func signalName(s syscall.Signal) string { return fmt.Sprintf("signal %d (%v)", int(s), s) }

// residentBytes is unknown here. Z3 is given the memory limit on its command line.
func residentBytes(int) int64 { return 0 }
