// Package beamlang is the root of the module. It holds no code, only the tests
// of the examples, the acceptance cases, the manual and the release archive.
//
// To run a script from Go, see package eval; to solve a beam, package statics.
package beamlang
