package eigen

import (
	"context"
	"math"

	"beamlang/stdlib/internal/ode"
)

// This file closes in on an eigenvalue that is alone in its bracket, as a root of the determinant.

const (
	// leastStep is the share of p that is only the determinant's round-off. A bracket of two such steps is settled.
	leastStep = 1e-14
	// mostInterpolations is several times what a smooth determinant needs. After so many, the bracket is only halved.
	mostInterpolations = 30
)

// sample is the determinant at some p, with its exponential growth taken out. It is positive past the eigenvalue.
type sample struct {
	p, value float64
	past     bool // which the value does not show if it has underflowed
}

// refine finds the one eigenvalue between two trials. The count gives the sign of the determinant.
//
// As in Ridders' method, the determinant is divided by the exponential that puts the two ends and the middle on one
// line. Each estimate is then interpolated from the last three samples. As in Brent's, the bracket is halved instead
// if an estimate leaves it, or if the steps are slow to shrink. The search ends only when the counts on both sides
// have closed in: beside a cluster of other eigenvalues, the determinant may be tiny far from its root.
func (s *Spectrum) refine(ctx context.Context, mesh *ode.Mesh, low, high trial) (float64, error) {
	middle := s.count(mesh, (low.p+high.p)/2)
	growth := growthOf(low, middle, high)
	level := func(t trial) sample {
		value := math.Exp(t.size - middle.size - growth*(t.p-middle.p))
		if t.below < high.below {
			return sample{t.p, -value, false}
		}
		return sample{t.p, value, true}
	}
	oldest, older, latest := level(low), level(high), level(middle)
	if latest.past { // the end that is dropped first is the one outside the new bracket
		oldest, older = older, oldest
	}
	from, to := low.p, high.p
	lastStep, stepBefore := to-from, to-from
	for turn := 0; ; turn++ {
		least := leastStep * latest.p
		inward := least
		if latest.past {
			to, inward = latest.p, -least
		} else {
			from = latest.p
		}
		estimate := rootThrough(oldest, older, latest)
		if to-from <= 2*least {
			if math.IsNaN(estimate) {
				return latest.p, nil
			}
			return max(from, min(estimate, to)), nil
		}
		step := math.Abs(estimate - latest.p)
		if step < least {
			estimate = latest.p + inward
		}
		if !(estimate > from && estimate < to && step < stepBefore/2) || turn >= mostInterpolations {
			estimate, step = (from+to)/2, (to-from)/2
		}
		if err := report(ctx, mesh, step/to); err != nil {
			return 0, err
		}
		stepBefore, lastStep = lastStep, step
		oldest, older, latest = older, latest, level(s.count(mesh, estimate))
	}
}

// growthOf returns the rate g for which the determinant D, times exp(−g·p), is straight through three even trials.
//
// With q = exp(g·half), that is |D(high)|/q − |D(low)|·q = ±2·|D(middle)|, where the sign is the middle's.
func growthOf(low, middle, high trial) float64 {
	bend := math.Asinh(math.Exp(middle.size - (low.size+high.size)/2))
	if middle.below == high.below {
		bend = -bend
	}
	return ((high.size-low.size)/2 + bend) / (middle.p - low.p)
}

// rootThrough returns the root of the ratio of two lines that passes through three samples. The last is the best.
func rootThrough(a, b, c sample) float64 {
	slopeA, slopeB := (a.value-c.value)/(a.p-c.p), (b.value-c.value)/(b.p-c.p)
	return c.p - c.value*(a.value-b.value)/(a.value*slopeB-b.value*slopeA)
}
