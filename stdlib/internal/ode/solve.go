package ode

import (
	"math"
	"math/rand/v2"
	"slices"
)

// This file solves a factored system for its loads, or for some of them.

// Response is the state of a beam under its loads.
type Response struct {
	// Starts and Ends are the states at the two ends of each segment, from segment First on.
	Starts, Ends []State
	First        int
	// Noise estimates the largest error in each field.
	Noise State
}

// Sides returns the states left and right of node i. Beyond the response's ends the state is zero.
func (r *Response) Sides(i int) (left, right State) {
	i -= r.First
	if i > 0 && i <= len(r.Ends) {
		left = r.Ends[i-1]
	}
	if i >= 0 && i < len(r.Starts) {
		right = r.Starts[i]
	}
	return left, right
}

// Source picks some of a mesh's loads: those of the nodes from From up to, but not including, To,
// and those of the segments that start at these nodes.
type Source struct {
	From, To int
	// Instead, unless it is nil, stands for node From. It has the same restraints, but loads of its own.
	Instead *Node
}

// Holds reports whether the loads of a node, and of the segment that starts there, are among those picked.
func (source Source) Holds(i int) bool { return i >= source.From && i < source.To }

// window is the equations of the segments from first up to last, which hold a source.
// Unless they are ends of the beam, nodes first and last are outside the source.
type window struct {
	*System
	source      Source
	first, last int
	rest        sequel
}

const (
	// settledResidual is the share of its terms by which an equation may miss: their round-off.
	settledResidual = 1e-15
	// mostPasses bounds the refinement. A system that needs more is too ill-conditioned to gain from them.
	mostPasses = 4
)

// Solve finds the response to the mesh's loads.
func (s *System) Solve() *Response { return s.whole(Source{To: len(s.Nodes)}).solve() }

func (s *System) whole(source Source) *window {
	return &window{System: s, source: source, last: len(s.Segments)}
}

// solve refines its first solution against the residual, which makes it the exact
// answer to data that are each wrong by round-off only. Its error is then
// estimated by solving once more for random disturbances of that size.
func (w *window) solve() *Response {
	r, forced, residual, sizes := w.start()
	for range mostPasses {
		w.eliminate(residual)
		for i := range r.Starts {
			r.Starts[i] = r.Starts[i].Plus(1, residual[i])
			r.Ends[i] = forced[i].Plus(1, w.transfers[w.first+i].Apply(r.Starts[i]))
		}
		worst := w.residuals(r, forced, residual, sizes)
		if worst < settledResidual {
			break
		}
	}
	r.Noise = w.noise(residual, sizes)
	return r
}

// start returns a response whose segments all start from a zero state, with what residuals takes and gives for it.
func (w *window) start() (r *Response, forced, residual, sizes []State) {
	n := w.last - w.first
	forced = w.forcedEnds()
	r = &Response{Starts: make([]State, n), Ends: slices.Clone(forced), First: w.first}
	residual, sizes = make([]State, n+1), make([]State, n+1)
	w.residuals(r, forced, residual, sizes)
	return r, forced, residual, sizes
}

// eliminate turns right-hand sides into unknowns, in place.
func (w *window) eliminate(values []State) carried {
	return w.lu[w.first:w.last].solveBefore(&w.rest, values)
}

// forcedEnds returns the state that each segment's own loads give at its end, from a zero state at its start.
func (w *window) forcedEnds() []State {
	var series Series
	forced := make([]State, w.last-w.first)
	for i := w.source.From; i < min(w.source.To, w.last); i++ {
		switch seg, k := w.Segments[i], i-w.first; {
		case i > w.source.From && seg == w.Segments[i-1]:
			forced[k] = forced[k-1]
		case len(seg.Terms[Load]) > 0 || len(seg.Terms[Curvature]) > 0 || len(seg.Terms[Couple]) > 0:
			forced[k] = series.Expand(seg, w.tuning, State{}, true)
		}
	}
	return forced
}

// equations writes the rows of node i with the source's loads, and returns how many of them the window has.
func (w *window) equations(i int, rows *[4]row) int {
	switch {
	case i == w.first && i > 0, i == w.last && i < len(w.Segments):
		return 0 // they are met by the segments outside
	case i == w.source.From && w.source.Instead != nil:
		return w.conditionsOf(w.source.Instead, i, rows)
	}
	count := w.conditions(i, rows)
	if !w.source.Holds(i) {
		for k := range count {
			rows[k].value = 0
		}
	}
	return count
}

// noise returns the largest response of each field to the residuals, with a random
// round-off of each equation's terms added. It overwrites the residuals.
func (w *window) noise(residual, sizes []State) (noise State) {
	const bitsPerEquation = 16
	var random rand.PCG
	for i := range residual {
		bits := random.Uint64()
		for k := range residual[i] {
			residual[i][k] += sizes[i][k] * randomRoundOff(bits)
			bits >>= bitsPerEquation
		}
	}
	w.eliminate(residual)
	for i, transfer := range w.transfers[w.first:w.last] {
		u := residual[i]
		for f, end := range transfer.Apply(u) {
			noise[f] = max(noise[f], math.Abs(u[f]), math.Abs(end))
		}
	}
	return noise
}

// randomRoundOff turns ten random bits into a relative error of either sign, of one to three roundings.
func randomRoundOff(bits uint64) float64 {
	const (
		least, spread = 1e-16, 2e-16
		signBit       = 0b10
		sizeShift     = 2
	)
	level := uint8(bits >> sizeShift)
	size := least + spread*float64(level)/math.MaxUint8
	if bits&signBit == 0 {
		return -size
	}
	return size
}

// residuals writes how far each scaled equation is from holding, and the size
// of the terms in it, and returns the worst ratio of the two.
func (w *window) residuals(r *Response, forced, residual, size []State) float64 {
	var rows [4]row
	worst := 0.0
	for i := range residual {
		node := w.first + i
		left, right := r.Sides(node)
		var bulk State // the size of what was added up to give left
		if i > 0 {
			u := &r.Starts[i-1]
			for f := range bulk {
				t := &w.transfers[node-1][f]
				bulk[f] = math.Abs(forced[i-1][f]) +
					math.Abs(t[0]*u[0]) + math.Abs(t[1]*u[1]) + math.Abs(t[2]*u[2]) + math.Abs(t[3]*u[3])
			}
		}
		residual[i], size[i] = State{}, State{}
		for k := range w.equations(node, &rows) {
			row := &rows[k]
			terms := math.Abs(row.value)
			for f := range bulk {
				terms += math.Abs(row.left[f])*bulk[f] + math.Abs(row.right[f]*right[f])
			}
			miss := row.value - row.left.Dot(&left) - row.right.Dot(&right)
			residual[i][k] = miss * w.scales[node][k]
			size[i][k] = terms * w.scales[node][k]
			miss = math.Abs(miss)
			if miss > worst*terms && miss < terms { // a lone term that should be zero has no ratio
				worst = miss / terms
			}
		}
	}
	return worst
}
