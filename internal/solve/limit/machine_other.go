//go:build !linux

package limit

// Machine gives the bytes of memory that this process can hope for, and 0 if that is not known.
func Machine() int64 { return 0 }
