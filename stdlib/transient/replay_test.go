package transient

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"testing"

	"beamlang/internal/base/progress"
	"beamlang/stdlib/beam"
)

func stubSpan() sineSpan {
	return sineSpan{mass: 100, rotary: 1, shear: 30, pulses: []pulse{{size: 1, at: 0.4, start: 0.3, length: 2}}}
}

func TestAnswersAreTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	s, probe := stubSpan(), beam.Effect{Field: beam.Moment, X: 0.3}
	var answers []string
	for _, cores := range []int{1, 2, 8} {
		runtime.GOMAXPROCS(cores)
		m := simulate(t, s.beam(), s.drives(), Options{Duration: 12, Segments: 120})
		here, hereErr := m.Extremes(t.Context(), probe, beam.Range{})
		along, alongErr := m.Extremes(t.Context(), probe, beam.Range{To: 1})
		trace, traceDoubt, traceErr := m.Trace(t.Context(), probe)
		doubt, doubtErr := m.Doubt(t.Context(), []beam.Effect{probe}, []float64{1, 7})
		if err := errors.Join(hereErr, alongErr, traceErr, doubtErr); err != nil {
			t.Fatal(err)
		}
		// A float is printed with the digits that tell it from every other.
		all := []any{m.Errors, m.Peaks, here, along, trace, traceDoubt, doubt}
		answers = append(answers, fmt.Sprintf("%#v", all))
	}
	if len(slices.Compact(answers)) != 1 {
		t.Error("the answers differ")
	}
}

func TestLegsVisitEveryStepOnce(t *testing.T) {
	s := stubSpan()
	for _, duration := range []float64{0.01, 0.15, 0.16, 0.31, 3.777} {
		w := simulate(t, s.beam(), s.drives(), Options{Duration: duration, Segments: 100}).engine.(*waves)
		var legs [checkpointCount][]float64
		err := w.everyStep(t.Context(), func(leg int, time float64, _ *state) { legs[leg] = append(legs[leg], time) })
		var want []float64
		for i := range w.steps() + 1 {
			want = append(want, min(float64(i)*w.step, duration))
		}
		if got := slices.Concat(legs[:]...); err != nil || !slices.Equal(got, want) {
			t.Errorf("over %v, %d times are visited (%v), want %d", duration, len(got), err, len(want))
		}
	}
}

// watcher is a context that notes each report of progress, and is cancelled from some percentage on.
type watcher struct {
	context.Context //nolint:containedctx // it is a context
	meter           *progress.Meter
	limit           int
	lock            sync.Mutex
	seen            []int
	stopped         bool
}

// Limits for a watcher.
const never, half = 101, 50

func watch(t *testing.T, limit int) *watcher {
	meter := new(progress.Meter)
	return &watcher{Context: meter.With(t.Context()), meter: meter, limit: limit}
}

func (w *watcher) Err() error {
	w.lock.Lock()
	defer w.lock.Unlock()
	if percent := w.meter.Take(); percent > 0 {
		w.seen = append(w.seen, percent)
		w.stopped = w.stopped || percent >= w.limit
	}
	if w.stopped {
		return context.Canceled
	}
	return nil
}

func TestWavesReportProgressAndStop(t *testing.T) {
	s, o := stubSpan(), Options{Duration: 300, Segments: 100}
	m := simulate(t, s.beam(), s.drives(), o)
	for name, work := range map[string]func(ctx context.Context, x float64) error{
		"simulation": func(ctx context.Context, _ float64) error {
			_, err := Simulate(ctx, s.beam(), s.drives(), o)
			return err
		},
		"scan": func(ctx context.Context, x float64) error {
			_, err := m.engine.(*waves).scan(ctx, beam.Effect{X: x}, beam.Range{})
			return err
		},
	} {
		whole := watch(t, never)
		err := work(whole, 0.2)
		if seen := slices.Compact(whole.seen); err != nil || !slices.IsSorted(seen) || len(seen) < 95 {
			t.Errorf("the %s reports %v (%v)", name, seen, err)
		}
		cut := watch(t, half)
		err = work(cut, 0.3)
		if !errors.Is(err, context.Canceled) || slices.Max(cut.seen) > half+10 {
			t.Errorf("the %s was stopped half way, and got to %d%% (%v)", name, slices.Max(cut.seen), err)
		}
		if err := work(t.Context(), 0.3); err != nil {
			t.Errorf("after it was stopped, the %s fails: %v", name, err)
		}
	}
}

func TestSearchesReportRisingProgressAndStop(t *testing.T) {
	probe := beam.Effect{Field: beam.Moment, X: 0.3}
	for _, method := range []Method{Modal, Exact} {
		m := simulate(t, noteBeam(pins...), endCouple(ramp), Options{Duration: 2, Method: method, Modes: 20})
		for _, over := range []beam.Range{{}, {To: 1}} {
			whole := watch(t, never)
			_, err := m.Extremes(whole, probe, over)
			if err != nil || !slices.IsSorted(whole.seen) || len(whole.seen) == 0 || slices.Max(whole.seen) < half {
				t.Errorf("%v over %v reports %v (%v)", method, over, slices.Compact(whole.seen), err)
			}
			if _, err := m.Extremes(watch(t, half), probe, over); !errors.Is(err, context.Canceled) {
				t.Errorf("%v over %v was not stopped: %v", method, over, err)
			}
		}
	}
}
