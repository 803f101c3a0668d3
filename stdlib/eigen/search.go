package eigen

import (
	"context"
	"math"
	"slices"
	"sort"
	"strconv"

	"beamlang/internal/base/limits"
	"beamlang/internal/base/progress"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
)

// This file isolates an eigenvalue by counting.

// The search for an eigenvalue. Shares are of p.
const (
	// widening is the factor between trials while no bracket is closed.
	// Like the e in each guess, it keeps trials off the round ratios at which eigenvalues lie.
	widening = 1.7
	// beyondAll is the multiple of the guess past which there is taken to be no further mode.
	beyondAll = 1e12
	// nearCeiling is how close a trial may come to buckling in shear, where the mesh grows without bound.
	nearCeiling = 1e-5
	// refinable is the ratio of a bracket's ends below which the determinant is smooth enough to interpolate.
	refinable = 1.5
	// closedBracket is a bracket of a few last digits.
	closedBracket = 4e-15
)

// largeMesh is the number of segments from which a mesh is not kept, and a search reports its own progress.
const largeMesh = 10_000

// trial is a value of p, the number of eigenvalues below it, and the logarithm of the determinant's size there.
type trial struct {
	p     float64
	below int
	size  float64
	mesh  *ode.Mesh // that serves up to p; nil if it is too large to keep
}

// bracket returns the nearest trials with fewer than n eigenvalues below them, and with n or more.
func (s *Spectrum) bracket(n int) (low, high trial, closed bool) {
	i := sort.Search(len(s.trials), func(i int) bool { return s.trials[i].below >= n })
	if i == len(s.trials) {
		return s.trials[i-1], trial{}, false
	}
	return s.trials[i-1], s.trials[i], true
}

// count counts the eigenvalues below p.
func (s *Spectrum) count(mesh *ode.Mesh, p float64) trial {
	below, size := mesh.Count(&s.series, s.tuning(p))
	if len(mesh.Segments) >= largeMesh {
		mesh = nil
	}
	return trial{p, below, size, mesh}
}

// try counts the eigenvalues below p, and keeps the trial.
func (s *Spectrum) try(mesh *ode.Mesh, p float64) {
	i := sort.Search(len(s.trials), func(i int) bool { return s.trials[i].p > p })
	s.trials = slices.Insert(s.trials, i, s.count(mesh, p))
}

// find returns the p of the nth eigenvalue.
func (s *Spectrum) find(ctx context.Context, n int) (float64, error) {
	if n < 1 || n > limits.Modes {
		return 0, beam.Errorf("modes are numbered from 1 to " + limits.Text(limits.Modes))
	}
	if p, ok := s.found[n]; ok {
		return p, nil
	}
	index := n + s.rigid
	if err := s.closeBracket(ctx, index); err != nil {
		return 0, err
	}
	p, err := s.narrowBracket(ctx, index)
	if err == nil {
		s.found[n] = p
	}
	return p, err
}

// closeBracket makes ever higher trials, until one has at least so many eigenvalues below it.
func (s *Spectrum) closeBracket(ctx context.Context, index int) error {
	for {
		low, _, closed := s.bracket(index)
		if closed {
			return nil
		}
		next := min(max(s.guess, widening*low.p), (low.p+s.ceiling)/2)
		switch {
		case next > beyondAll*s.guess:
			last := strconv.Itoa(low.below - s.rigid)
			return beam.Errorf("the beam has no mode beyond number " + last + ", since its mass is all at points")
		case next > s.ceiling*(1-nearCeiling):
			return beam.Errorf("the beam has no such mode below the load at which it buckles in shear, where the compression reaches GAs")
		}
		mesh, err := s.mesh(ctx, next)
		if err != nil {
			return err
		}
		s.try(mesh, next)
	}
}

// narrowBracket halves a closed bracket until its eigenvalue is alone in it, and then refines that.
// A repeated eigenvalue is never alone, and is found by halving to the end.
func (s *Spectrum) narrowBracket(ctx context.Context, index int) (float64, error) {
	low, high, _ := s.bracket(index)
	mesh, err := high.mesh, ctx.Err()
	if mesh == nil {
		mesh, err = s.mesh(ctx, high.p)
	}
	for err == nil && high.p-low.p > closedBracket*high.p {
		if high.below-low.below == 1 && high.p < refinable*low.p {
			return s.refine(ctx, mesh, low, high)
		}
		s.try(mesh, (low.p+high.p)/2)
		low, high, _ = s.bracket(index)
		err = report(ctx, mesh, (high.p-low.p)/high.p)
	}
	return low.p, err
}

func (s *Spectrum) mesh(ctx context.Context, p float64) (*ode.Mesh, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return s.problem.Mesh(s.tuning(p))
}

// report notes that a search has narrowed to some share of p, and returns the context's error if it should stop.
// A short search leaves the progress to its caller, who may have many.
func report(ctx context.Context, mesh *ode.Mesh, width float64) error {
	if len(mesh.Segments) < largeMesh {
		return ctx.Err()
	}
	return progress.Report(ctx, math.Log(max(width, closedBracket))/math.Log(closedBracket))
}
