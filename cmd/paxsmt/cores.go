//go:build go1.25

// "One per core" is to mean the cores that a container allows. Go does so from 1.25,
// but only on request where go.mod names an earlier version.
//go:debug containermaxprocs=1

package main
