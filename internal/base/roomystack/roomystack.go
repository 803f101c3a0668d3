// Package roomystack gives the main goroutine, at once, the stack that a small script needs. A command imports it
// for that effect.
//
// The stack would otherwise be doubled four or five times. Each time the runtime walks every frame, which pages in
// the tables of all the functions on it. The package imports nothing, so it is initialised among the first.
package roomystack

// room makes the runtime choose a stack of 64 kB.
const room = 48 << 10

func init() { reserve(false) }

// reserve has a large frame. It is never asked to fill it, so no page is touched.
//
//go:noinline
func reserve(fill bool) {
	if fill {
		var frame [room]byte
		use(&frame)
	}
}

//go:noinline
func use(*[room]byte) {}
