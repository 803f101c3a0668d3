package parallel

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"testing"
	"time"
)

func TestEveryTaskRunsOnce(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for _, count := range []int{0, 1, 2, 50} {
		runs := make([]int, count)
		err := Each(t.Context(), count, func(i int) error {
			time.Sleep(worthSharing)
			runs[i]++
			return nil
		})
		for i, n := range runs {
			if n != 1 || err != nil {
				t.Fatalf("task %d of %d ran %d times: %v", i, count, n, err)
			}
		}
	}
}

func TestTheFirstFailureIsGivenThoughItComesLast(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	secondFailed := make(chan bool)
	err := Each(t.Context(), 3, func(i int) error {
		switch i {
		case 0:
			time.Sleep(2 * worthSharing)
			return nil
		case 1:
			<-secondFailed
			time.Sleep(worthSharing)
		case 2:
			close(secondFailed)
		}
		return fmt.Errorf("task %d", i)
	})
	if err == nil || err.Error() != "task 1" {
		t.Fatal(err)
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != 7 {
			t.Fatal(cause)
		}
	}()
	_ = Each(t.Context(), 20, func(i int) error {
		time.Sleep(worthSharing)
		if i >= 7 {
			panic(i)
		}
		return nil
	})
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := Each(ctx, 1<<30, func(int) error { cancel(); return nil })
	if !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
}
