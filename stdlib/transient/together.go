package transient

import (
	"cmp"
	"runtime"
	"sync"
	"sync/atomic"
)

// together does count jobs, on as many cores as there are, and returns the error of the first that has one.
// After a failure no more are begun. A job's panic is raised in the caller, where it can be recovered.
func together(count int, job func(i int) error) error {
	var next atomic.Int64
	errs, panics := make([]error, count), make([]any, count)
	try := func(i int) (ok bool) {
		defer func() { panics[i] = recover() }()
		errs[i] = job(i)
		return errs[i] == nil
	}
	work := func() {
		for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
			if !try(i) {
				next.Store(int64(count))
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(count, runtime.GOMAXPROCS(0)) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	for _, p := range panics {
		if p != nil {
			panic(p)
		}
	}
	return cmp.Or(errs...)
}
