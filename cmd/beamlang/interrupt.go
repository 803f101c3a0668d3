package main

import (
	"context"
	"os"
	"os/signal"
	"time"

	"beamlang/lang/source"
)

// interruptible returns a context that Ctrl-C cancels, so that a long run stops with its output whole.
// Catching a signal starts threads, which costs more than most scripts do, so it waits until a run has lasted.
func interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(parent)
	timer := time.AfterFunc(20*time.Millisecond, func() {
		caught, release := signal.NotifyContext(ctx, os.Interrupt)
		<-caught.Done()
		cancel()
		release()
	})
	return ctx, func() {
		timer.Stop()
		cancel()
	}
}

// begin starts on work: until rest, Ctrl-C cancels j.ctx, and a terminal shows the progress.
// A command rests only where it waits for its user.
func (j *job) begin() {
	ctx, cancel := interruptible(context.Background())
	ctx, unwatch := j.out.Watch(ctx)
	j.ctx = ctx
	j.stopWork = func() {
		unwatch()
		cancel()
	}
}

func (j *job) rest() {
	if j.stopWork != nil {
		j.stopWork()
	}
	j.ctx, j.stopWork = context.Background(), nil
}

// stopsAt reports whether Ctrl-C has been pressed, and if that is news says that it stopped the work on a file.
func (j *job) stopsAt(file string) bool {
	if err := j.ctx.Err(); err != nil && !j.interrupted {
		j.fail(file, err)
	}
	return j.interrupted
}

// longScript is the most bytes that are parsed or laid out in a moment.
const longScript = 64 << 10

// unlessInterrupted does work on a script that knows nothing of contexts. At Ctrl-C it leaves it running, unheeded.
func unlessInterrupted[T any](ctx context.Context, file *source.File, work func(*source.File) (T, error)) (T, error) {
	if len(file.Text) <= longScript {
		return work(file)
	}
	var made, none T
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		made, err = work(file)
	}()
	select {
	case <-done:
		return made, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
