// Package differential has only tests: on generated modules, and on those in testdata that
// once exposed a fault, the checkers must agree with an explicit search by the evaluator.
//
//	go test ./internal/testing/differential -from 0 -count-modules 20000 -patience 10s
package differential
