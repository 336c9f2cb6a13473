// Package differential has only tests, which hold the checkers to answers that come from elsewhere:
// an explicit search, the same model before it was rewritten, and TLC. docs/testing.md says how
// they are run at length.
package differential
