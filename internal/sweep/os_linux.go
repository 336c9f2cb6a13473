package sweep

import (
	"os/exec"
	"syscall"
)

// dieWithParent keeps a killed sweep from leaving work behind whose answer nobody will store.
func dieWithParent(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
}
