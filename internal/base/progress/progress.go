// Package progress lets long work say how far it is, to whoever put a Meter in its context.
package progress

import (
	"context"
	"sync/atomic"
)

// Meter holds the latest report. It is safe to read while the work goes on.
type Meter struct {
	percent atomic.Int32
	counter atomic.Pointer[Counter]
}

type key struct{}

// With returns a context whose work reports to m.
func (m *Meter) With(ctx context.Context) context.Context { return context.WithValue(ctx, key{}, m) }

// Muted returns a context whose work reports to no one, for a part of some work that speaks for the whole.
func Muted(ctx context.Context) context.Context { return new(Meter).With(ctx) }

// Take returns the percentage last reported, or 0 if there has been none since the last call.
func (m *Meter) Take() int { return int(m.percent.Swap(0)) }

// Report notes the share of some work that is done, and returns the context's error if the work should stop.
func Report(ctx context.Context, share float64) error {
	if m, ok := ctx.Value(key{}).(*Meter); ok {
		m.percent.Store(int32(100 * share))
	}
	return ctx.Err()
}

// Counter says which of some items is in hand. A nil one, which no one reads, may be used like any other.
type Counter struct {
	meter *Meter
	item  string
	total int
	begun atomic.Int64
}

// Count starts on some items, each called by a word such as "page". The caller must End the count.
// Of counts within one another, only the outermost that has several items is kept.
func Count(ctx context.Context, item string, total int) *Counter {
	m, watched := ctx.Value(key{}).(*Meter)
	if !watched || total < 2 || m.counter.Load() != nil {
		return nil
	}
	c := &Counter{meter: m, item: item, total: total}
	m.counter.Store(c)
	return c
}

// Next goes on to an item, the first included.
func (c *Counter) Next() {
	if c != nil {
		c.begun.Add(1)
	}
}

// End makes way for another count.
func (c *Counter) End() {
	if c != nil {
		c.meter.counter.CompareAndSwap(c, nil)
	}
}

// Place returns the item in hand, counting from 1. Its number is 0 if nothing is being counted.
func (m *Meter) Place() (item string, number, total int) {
	c := m.counter.Load()
	if c == nil {
		return "", 0, 0
	}
	return c.item, int(c.begun.Load()), c.total
}
