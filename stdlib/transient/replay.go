package transient

import (
	"context"
	"sort"
	"sync"

	"beamlang/internal/base/parallel"
	"beamlang/internal/base/progress"
	"beamlang/stdlib/beam"
)

// This file runs the method of characteristics from its checkpoints, and reads between its steps and faces.

// steps is how many steps cover the duration.
func (w *waves) steps() int { return int(w.duration/w.step) + 1 }

// familyOf returns the family of waves that carries a field.
func familyOf(f beam.Field) int {
	if f == beam.Slope || f == beam.Moment {
		return bendingWaves
	}
	return shearWaves
}

// stepsAhead is how many steps a state has taken beyond the start of the one that is read from it.
const stepsAhead = 2

// blend returns a field on the faces, at a time within the last step but one, as three rows and their weights.
func (w *waves) blend(s *state, t float64, field beam.Field) (rows [keptSteps][]float64, weights [keptSteps]float64) {
	n := s.steps - stepsAhead
	late := t/w.step - float64(n) // the share of step n that has passed
	switch {
	case isDisplacement(field): // it is known at the ends of the steps
		weights = [...]float64{1 - late, late, 0}
	case n == 0: // there is no step before, so the line through the first two means goes back to the start
		weights = [...]float64{0, 1.5 - late, late - 0.5}
	default: // a face's value at the end of a step is the mean of the steps on either side
		weights = [...]float64{(1 - late) / 2, 0.5, late / 2}
	}
	p := &s.parts[familyOf(field)]
	kept := &p.faceForce
	if isDisplacement(field) {
		kept = &p.moved
	}
	if field == beam.Velocity {
		kept = &p.faceVelocity
	}
	for k := range rows {
		rows[k] = kept[slot(n-1+k)]
		if field == beam.Shear { // F = −V
			weights[k] = -weights[k]
		}
	}
	return rows, weights
}

// frame reads between the faces.
func (w *waves) frame(s *state, t float64) frame {
	return func(field beam.Field, x float64, right bool) (v float64) {
		if t < w.latest && t < w.earliest(x)*(1-roundOff) {
			return 0
		}
		faces := w.families[familyOf(field)].faces
		i := sort.Search(len(faces), func(i int) bool { return faces[i] > x || faces[i] == x && !right })
		i = max(1, min(i, len(faces)-1))
		share := (x - faces[i-1]) / (faces[i] - faces[i-1])
		rows, weights := w.blend(s, t, field)
		for k, values := range rows {
			v += weights[k] * (values[i-1] + share*(values[i]-values[i-1]))
		}
		return v
	}
}

// checkpointCount is how many states are kept, however many steps there are.
const checkpointCount = 16

// interval is how many steps lie between checkpoints.
func (w *waves) interval() int { return (w.steps()+stepsAhead)/checkpointCount + 1 }

// stepsFor returns how many steps the state has taken from which a time is read.
func (w *waves) stepsFor(t float64) int { return int(t/w.step) + stepsAhead }

// checkpointBefore returns the latest state that is kept and has taken no more than some steps.
func (w *waves) checkpointBefore(steps int) *state {
	return w.checkpoints[min(steps/w.interval(), len(w.checkpoints)-1)]
}

// replay is a run that visits the state from which each of count rising times is read.
//
// The first one to reach the end of the duration leaves the checkpoints. From then on,
// several may run at once, and a state is the same whichever checkpoint it came from.
type replay struct {
	*waves
	count int
	time  func(i int) float64
	visit func(t float64, s *state)
}

// frames returns the replay that visits the motion at count rising times.
func (w *waves) frames(count int, time func(int) float64, visit func(float64, frame)) replay {
	return replay{w, count, time, func(t float64, s *state) { visit(t, w.frame(s, t)) }}
}

func (w *waves) sweep(ctx context.Context, count int, time func(int) float64, visit func(float64, frame)) error {
	return runAll(ctx, w.frames(count, time, visit))
}

// size is the cells times the steps that the replay covers.
func (r replay) size() float64 {
	if r.count == 0 {
		return 0
	}
	first := r.checkpointBefore(r.stepsFor(r.time(0)))
	return r.cells(r.segments) * float64(r.stepsFor(r.time(r.count-1))-first.steps)
}

// stepsPerReport is how often progress is reported, and an interruption noticed.
const stepsPerReport = 64

// run tells covered of each further part of its size, and stops if that fails.
func (r replay) run(covered func(size float64) error) error {
	if r.count == 0 {
		return nil
	}
	interval, cells := r.interval(), r.cells(r.segments)
	room := r.newScratch()
	s := r.checkpointBefore(r.stepsFor(r.time(0))).clone()
	reported := s.steps
	for i := range r.count {
		t := r.time(i)
		needed := r.stepsFor(t)
		if saved := r.checkpointBefore(needed); saved.steps > s.steps {
			s = saved.clone()
		}
		for s.steps < needed {
			r.advance(s, room)
			if s.steps == len(r.checkpoints)*interval {
				r.checkpoints = append(r.checkpoints, s.clone())
			}
			if s.steps >= reported+stepsPerReport {
				if err := covered(cells * float64(s.steps-reported)); err != nil {
					return err
				}
				reported = s.steps
			}
		}
		r.visit(t, s)
	}
	return covered(cells * float64(s.steps-reported))
}

// runAll runs some replays, on as many cores as there are, and reports their progress as one.
func runAll(ctx context.Context, replays ...replay) error {
	var lock sync.Mutex
	var done, total float64
	for _, r := range replays {
		total += r.size()
	}
	covered := func(size float64) error {
		lock.Lock()
		defer lock.Unlock()
		done += size
		return progress.Report(ctx, done/max(total, 1))
	}
	return parallel.Each(ctx, len(replays), func(i int) error { return replays[i].run(covered) })
}
