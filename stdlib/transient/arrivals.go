package transient

import (
	"context"
	"math"
	"slices"

	"beamlang/stdlib/beam"
)

// This file finds the extremes of the closed forms.
//
// Each break of the history travels along the beam and back at one speed, so the
// times at which it arrives at a place are known. Between them the motion is
// smooth. Every such interval is sampled, and halved while it may hold a peak.

const (
	// closedWork bounds the points of Gauss's rule in one search, past its first samples.
	closedWork = 10_000_000
	// mostArrivals bounds the intervals that a search starts from, at one place.
	mostArrivals = 4000
	// mostMeetings bounds the places at which two breaks cross.
	mostMeetings = 64
	// justInside is the share of the duration that puts a time on one side of a jump: some tens of last digits.
	justInside = roundOff / 100
)

// interval is three evenly spaced values of a probe, times a sign.
type interval struct {
	start, end float64
	values     [3]float64
}

func (v interval) times(sign float64) interval {
	for i := range v.values {
		v.values[i] *= sign
	}
	return v
}

// height is above anything that a smooth curve through the values reaches. A parabola needs an eighth of it.
func (v interval) height() float64 {
	return slices.Max(v.values[:]) + math.Abs(v.values[0]-2*v.values[1]+v.values[2])
}

// arrivals returns the times that bound the smooth intervals at a place, and whether they are all there.
func (c *closedForm) arrivals(x float64, even int) (times []float64, all bool) {
	xi := x / c.beam.End
	// The coupling turns the motion at 2λ radians to a crossing.
	times = evenly(beam.Range{To: c.duration}, max(even, int(2*c.lambda*c.duration/c.crossing)))
	breaks := c.breaks()
	expected := float64(len(breaks)) * (1 + c.duration/c.crossing)
	stride := 1 + int(expected/mostArrivals)
	for i := 0; i < len(breaks); i += stride {
		for image := 0.0; (image-xi)*c.crossing < c.duration; image += 2 {
			for _, way := range [2]float64{image - xi, image + xi} {
				t := breaks[i] + way*c.crossing
				if way >= 0 && t < c.duration {
					times = append(times, t)
				}
			}
		}
	}
	slices.Sort(times)
	return slices.Compact(times), stride == 1
}

// follow passes values of a probe to see, closing in on its extremes, and returns what it leaves possible beyond them.
// The peaks are those so far, which see must keep up.
func (c *closedForm) follow(
	ctx context.Context, p beam.Effect, even int, e effort, peaks *[2]Peak, see func(t, v float64),
) (left Doubt, err error) {
	value := func(t float64) float64 {
		v := c.read(p, t, func(f beam.Field, x float64, _ bool) float64 { return c.value(f, x, t) })
		see(t, v)
		return v
	}
	if !c.reaches(p.X, c.duration) {
		return left, errReturned()
	}
	times, all := c.arrivals(p.X, even)
	const samplingShare = 0.8 // of the work, roughly
	sampling, closing := e.stage.split(samplingShare)
	var intervals []interval
	for i := 1; i < len(times); i++ {
		if err := sampling.report(ctx, i-1, len(times)-1); err != nil {
			return left, err
		}
		inside := justInside * c.duration
		start, end := times[i-1]+inside, times[i]-inside
		if start < end {
			values := [3]float64{value(start), value((start + end) / 2), value(end)}
			intervals = append(intervals, interval{start, end, values})
		}
	}
	for k, sign := range signs {
		var open queue[interval]
		for _, v := range intervals {
			open.push(v.times(sign))
		}
		for c.spent = 0; len(open) > 0; c.spent += cellWork {
			if err := closing.part(k, len(signs)).report(ctx, c.spent, e.work); err != nil {
				return left, err
			}
			v := open.pop()
			excess := v.height() - sign*peaks[k].Value
			if excess <= e.tolerance || c.spent > e.work {
				left.Size = max(left.Size, excess)
				break
			}
			if v.end-v.start > roundOff*c.duration {
				middle := (v.start + v.end) / 2
				early, late := sign*value((v.start+middle)/2), sign*value((middle+v.end)/2)
				open.push(interval{v.start, middle, [3]float64{v.values[0], early, v.values[1]}})
				open.push(interval{middle, v.end, [3]float64{v.values[1], late, v.values[2]}})
			}
		}
	}
	if !all { // a pulse may have passed between the samples
		left = left.Or(Doubt{Size: spread(*peaks), Front: true})
	}
	return left, ctx.Err()
}

// meetings returns the places at which one break of the history crosses the reflection of another,
// and whether they are all there.
func (c *closedForm) meetings() (places []float64, all bool) {
	breaks := c.breaks()
	breaks = breaks[:len(breaks)-1] // the end of the duration sends no wave
	for i, late := range breaks {
		for _, early := range breaks[:i] {
			if len(places) == mostMeetings {
				return places, false
			}
			xi := math.Mod((late-early)/c.crossing/2, 1)
			places = append(places, xi*c.beam.End, (1-xi)*c.beam.End)
		}
	}
	return places, true
}

func (c *closedForm) extremes(ctx context.Context, m *Motion, p beam.Effect, over beam.Range) ([2]Peak, error) {
	const (
		// The first samples, beside those that the arrivals give.
		evenTimes, evenPlaces = 64, 32
		// Halvings of the step along the beam, which leave a smooth peak within searchTolerance.
		zooms = 16
	)
	peaks := noPeaks()
	doubt := Doubt{Size: m.Errors[p.Field] * m.Peaks[p.Field]}
	e := effort{tolerance: searchTolerance * m.Peaks[p.Field], work: closedWork}
	tried, mostTries := 0, 1
	try := func(p beam.Effect) (own [2]Peak, err error) {
		own, e.stage = noPeaks(), wholePass.part(tried, mostTries)
		tried++
		left, err := c.follow(ctx, p, evenTimes, e, &peaks, func(t, v float64) {
			widen(&peaks, p.X, t, v)
			widen(&own, p.X, t, v)
		})
		doubt = doubt.Or(left)
		return own, err
	}
	if over.To <= over.From {
		_, err := try(p)
		peaks[lowest].Doubt, peaks[highest].Doubt = doubt, doubt
		return peaks, err
	}
	e.work /= evenPlaces
	meetings, all := c.meetings()
	probes := c.probesOver(p.Field, over, append(meetings, evenly(over, evenPlaces)...))
	mostTries = len(probes) + 2*zooms*len(peaks)
	profile := make([][2]Peak, len(probes))
	for i, p := range probes {
		own, err := try(p)
		if err != nil {
			return peaks, err
		}
		profile[i] = own
	}
	for k := range peaks {
		reach := (over.To - over.From) / evenPlaces
		for range zooms {
			reach /= 2
			for _, x := range [2]float64{peaks[k].X - reach, peaks[k].X + reach} {
				if x <= over.From || x >= over.To {
					continue
				}
				if _, err := try(beam.Effect{Field: p.Field, X: x}); err != nil {
					return peaks, err
				}
			}
		}
	}
	if !all && c.jumps() {
		doubt = doubt.Or(Doubt{Size: spread(peaks), Front: true})
	}
	for k, peak := range peaks {
		peaks[k].Doubt = doubt.Or(Doubt{Size: otherHills(peak, k, probes, profile)})
	}
	return peaks, nil
}

// otherHills returns how far another hill along the beam may pass the lowest or the highest peak, as k says.
// The profile is the extremes at each probe. A hill may rise between them by about as much as it bends.
func otherHills(peak Peak, k int, probes []beam.Effect, profile [][2]Peak) (excess float64) {
	sign := signs[k]
	for i := 1; i+1 < len(profile); i++ {
		before, here, after := sign*profile[i-1][k].Value, sign*profile[i][k].Value, sign*profile[i+1][k].Value
		elsewhere := peak.X < probes[i-1].X || peak.X > probes[i+1].X
		if here >= max(before, after) && elsewhere {
			top := here + (2*here-before-after)/2
			excess = max(excess, top-sign*peak.Value)
		}
	}
	return excess
}

func (c *closedForm) strips(ctx context.Context, m *Motion, p beam.Effect) ([][2]Peak, error) {
	peaks, strips := noPeaks(), noStrips()
	e := effort{searchTolerance * m.Peaks[p.Field], closedWork, wholePass}
	const intervals = stripCount / 3 // each has three samples
	left, err := c.follow(ctx, p, intervals, e, &peaks, func(t, v float64) {
		widen(&peaks, p.X, t, v)
		widen(&strips[c.stripAt(t)], p.X, t, v)
	})
	strips[0][lowest].Doubt = left // Trace takes the largest of all
	return strips, err
}

// places gives both sides of where each break of the history has got to.
func (c *closedForm) places(t float64) (count int, others []float64) {
	for _, start := range c.breaks() {
		if start < t {
			roundTrip := math.Mod((t-start)/c.crossing, 2) // out from 0 to 1, and back from 1 to 2
			x := c.beam.End * (1 - math.Abs(1-roundTrip))
			others = append(others, x-leastJump*c.beam.End, x+leastJump*c.beam.End)
		}
	}
	return 0, others
}
