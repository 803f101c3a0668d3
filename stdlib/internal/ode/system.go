package ode

import (
	"math"
	"math/rand/v2"

	"beamlang/stdlib/poly"
)

// System is the factored set of equations of a mesh at one tuning.
type System struct {
	*Mesh
	tuning    Tuning
	transfers []*Matrix
	scales    []State // of each node's rows
	lu        band
	series    Series
}

// conditions writes the rows of node i and returns how many there are.
func (s *System) conditions(i int, rows *[4]row) int {
	if i > 0 && i < len(s.Segments) {
		s.Nodes[i].conditions(s.tuning, rows)
		s.Nodes[i].Cut.apply(rows)
		return 4
	}
	end := min(i, 1)
	if tail, side := s.Tails[end], float64(1-2*end); tail.holds() {
		tail.conditions(s.tuning, side, rows)
	} else {
		s.Nodes[i].endConditions(s.tuning, side, rows)
	}
	s.Nodes[i].Cut.apply(rows)
	return 2
}

// Factor assembles and factors the equations, in time and memory linear in the segments.
func (m *Mesh) Factor(tuning Tuning) *System {
	n := len(m.Segments)
	s := &System{Mesh: m, tuning: tuning, scales: make([]State, n+1), lu: make(band, n)}
	s.transfers = m.transfers(&s.series, tuning)
	var rows [4]row
	var carry [2]State
	for i := range m.Nodes {
		count := s.conditions(i, &rows)
		weights := m.weights(min(i, n-1))
		var far [6]State
		for r := range count {
			size := 0.0
			for j, w := range weights {
				size += w * (math.Abs(rows[r].left[j]) + math.Abs(rows[r].right[j]))
			}
			scale := 1 / size
			s.scales[i][r] = scale
			far[r+2] = State{}.Plus(scale, rows[r].right)
			for j, c := range rows[r].left {
				if c != 0 {
					s.lu[i-1].near[r+2] = s.lu[i-1].near[r+2].Plus(scale*c, s.transfers[i-1][j])
				}
			}
		}
		if i == 0 {
			carry = [2]State(far[2:4])
			continue
		}
		s.lu[i-1].near[0], s.lu[i-1].near[1] = carry[0], carry[1]
		carry = s.lu[i-1].eliminate(&far, count+2)
	}
	return s
}

// Response is the state of a beam under its loads.
type Response struct {
	// Starts and Ends are the states at the two ends of each segment.
	Starts, Ends []State
	// Noise estimates the largest error in each field.
	Noise State
}

// Sides returns the states left and right of node i; beyond an end the state is zero.
func (r *Response) Sides(i int) (left, right State) {
	if i > 0 {
		left = r.Ends[i-1]
	}
	if i < len(r.Starts) {
		right = r.Starts[i]
	}
	return left, right
}

// Solve finds the response to the mesh's loads.
//
// The first solution is refined against its residual, which makes it the exact
// answer to data that are each wrong by round-off only. Its error is then
// estimated by solving once more for random disturbances of that size.
func (s *System) Solve() *Response {
	n := len(s.Segments)
	forced := make([]State, n)
	for i, seg := range s.Segments {
		switch {
		case i > 0 && seg == s.Segments[i-1]:
			forced[i] = forced[i-1]
		case len(seg.Terms[Load])+len(seg.Terms[Curvature]) > 0:
			forced[i] = s.series.Expand(seg, s.tuning, State{}, true)
		}
	}
	r := &Response{Starts: make([]State, n), Ends: append([]State(nil), forced...)}
	residual, doubt := make([]State, n+1), make([]State, n+1)
	for pass := 0; ; pass++ {
		worst := s.residuals(r, forced, residual, doubt)
		if pass > 0 && worst < 1e-15 || pass == 4 {
			break
		}
		for i, change := range s.lu.solve(residual) {
			r.Starts[i] = r.Starts[i].Plus(1, change)
			r.Ends[i] = forced[i].Plus(1, s.transfers[i].Apply(r.Starts[i]))
		}
	}
	var random rand.PCG
	for i := range doubt {
		bits := random.Uint64()
		for k := range 4 {
			sign := float64(bits>>(16*k)&2) - 1
			doubt[i][k] = residual[i][k] + sign*doubt[i][k]*(1e-16+2e-16*float64(bits>>(16*k+2)&255)/255)
		}
	}
	for i, u := range s.lu.solve(doubt) {
		for f, end := range s.transfers[i].Apply(u) {
			r.Noise[f] = max(r.Noise[f], math.Abs(u[f]), math.Abs(end))
		}
	}
	return r
}

// residuals writes how far each scaled equation is from holding, and the size
// of the terms in it, and returns the worst ratio of the two.
func (s *System) residuals(r *Response, forced, residual, size []State) float64 {
	var rows [4]row
	worst := 0.0
	for i := range s.Nodes {
		left, right := r.Sides(i)
		var bulk State // the size of what was added up to give left
		if i > 0 {
			u := &r.Starts[i-1]
			for f := range bulk {
				t := &s.transfers[i-1][f]
				bulk[f] = math.Abs(forced[i-1][f]) + math.Abs(t[0]*u[0]) + math.Abs(t[1]*u[1]) + math.Abs(t[2]*u[2]) + math.Abs(t[3]*u[3])
			}
		}
		residual[i], size[i] = State{}, State{}
		for k := range s.conditions(i, &rows) {
			row := &rows[k]
			terms := math.Abs(row.value)
			for f := range bulk {
				terms += math.Abs(row.left[f])*bulk[f] + math.Abs(row.right[f]*right[f])
			}
			miss := row.value - row.left.Dot(&left) - row.right.Dot(&right)
			residual[i][k], size[i][k] = miss*s.scales[i][k], terms*s.scales[i][k]
			if miss = math.Abs(miss); miss > worst*terms && miss < terms { // a lone term that should be zero has no ratio
				worst = miss / terms
			}
		}
	}
	return worst
}

// Curves returns y, ψ, M and V along the beam, from the state at the start of each segment.
func (s *System) Curves(starts []State, loaded bool) (curves [4]poly.Curve) {
	places := make([]float64, len(s.Nodes))
	for i, n := range s.Nodes {
		places[i] = n.X
	}
	n := len(starts)
	polys := make([]poly.Poly, 4*n)
	for f := range curves {
		curves[f] = poly.Curve{X: places, P: polys[f*n : (f+1)*n : (f+1)*n]}
	}
	var store []float64
	for i, start := range starts {
		s.series.Expand(s.Segments[i], s.tuning, start, loaded)
		for f := range curves {
			p := s.series.Poly(f)
			if cap(store)-len(store) < len(p) {
				store = make([]float64, 0, len(p)+min(16*(n-i), 8192))
			}
			store = append(store, p...)
			curves[f].P[i] = store[len(store)-len(p) : len(store) : len(store)]
		}
	}
	return curves
}

// Disturb returns the states at the starts of the segments when every equation is upset at random.
func (s *System) Disturb(seed uint64) []State {
	random := rand.New(rand.NewPCG(seed, 0))
	values := make([]State, len(s.Nodes))
	var rows [4]row
	for i := range values {
		for k := range s.conditions(i, &rows) {
			values[i][k] = random.NormFloat64()
		}
	}
	return s.lu.solve(values)
}
