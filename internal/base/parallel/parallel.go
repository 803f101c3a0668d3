// Package parallel shares independent tasks among the cores. Which core does a task never shows in the result.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// worthSharing is how long the tasks run on the caller's core alone. Waking another would slow a shorter job.
const worthSharing = 300 * time.Microsecond

// Each runs the tasks from 0 to count − 1, none of which may depend on another. It fails as a plain loop would:
// with the error or the panic of the first task that has one, or with the context's error.
func Each(ctx context.Context, count int, task func(i int) error) error {
	j := &job{ctx: ctx, count: count, task: task, failedAt: count}
	if count < 2 || runtime.GOMAXPROCS(0) == 1 {
		j.finish()
		return j.outcome()
	}
	var helpers sync.WaitGroup
	helpers.Add(1)
	calling := time.AfterFunc(worthSharing, func() {
		defer helpers.Done()
		for range min(runtime.GOMAXPROCS(0), count) - 2 { // the caller is one, and this goroutine another
			helpers.Go(j.finish)
		}
		j.finish()
	})
	j.finish()
	if !calling.Stop() {
		helpers.Wait()
	}
	return j.outcome()
}

type job struct {
	ctx   context.Context
	count int
	task  func(i int) error
	// next is the first task that is not yet taken. Those before a failed one are thus all taken, and will finish.
	next atomic.Int64

	mutex    sync.Mutex
	failedAt int
	failure  func() error // returns the task's error, or repeats its panic
}

func (j *job) finish() {
	for j.step() {
		continue
	}
}

// step runs the next task, and reports whether to go on.
func (j *job) step() bool {
	i := int(j.next.Add(1)) - 1
	if i >= j.count {
		return false
	}
	defer func() {
		if cause := recover(); cause != nil {
			j.fail(i, func() error { panic(cause) })
		}
	}()
	err := j.ctx.Err()
	if err == nil {
		err = j.task(i)
	}
	if err != nil {
		j.fail(i, func() error { return err })
	}
	return err == nil
}

func (j *job) fail(i int, failure func() error) {
	j.next.Store(int64(j.count))
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if i < j.failedAt {
		j.failedAt, j.failure = i, failure
	}
}

func (j *job) outcome() error {
	if j.failure == nil {
		return nil
	}
	return j.failure()
}
