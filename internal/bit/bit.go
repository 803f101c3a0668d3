// Package bit turns a truth value into a count or an index.
package bit

// Of returns 1 for true and 0 for false.
func Of(b bool) int {
	if b {
		return 1
	}
	return 0
}
