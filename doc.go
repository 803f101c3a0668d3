// Package beamlang is the root of the module. It holds no code, only the tests
// that run the examples, the acceptance cases and the snippets in the manual.
//
// To run a script from Go, see package eval; to solve a beam, package statics.
package beamlang
