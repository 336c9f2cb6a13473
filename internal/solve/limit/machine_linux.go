package limit

import (
	"os"
	"strconv"
	"strings"
	"syscall"
)

// Machine gives the bytes of memory that this process can hope for, and 0 if that is not known.
func Machine() int64 {
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) != nil {
		return 0
	}
	total := int64(info.Totalram) * int64(info.Unit)
	// A container has a limit of its own; the file says "max" if it has none.
	if text, err := os.ReadFile("/sys/fs/cgroup/memory.max"); err == nil {
		if most, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
			return min(total, most)
		}
	}
	return total
}
