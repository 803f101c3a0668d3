// Package bench holds the benchmarks of whole scripts, and the comparison with other tools.
// See docs/performance.md.
package bench
