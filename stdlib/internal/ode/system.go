package ode

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"beamlang/stdlib/poly"
)

// System is the factored set of equations of a mesh at one tuning.
type System struct {
	*Mesh
	tuning    Tuning
	transfers []*Matrix
	scales    []State // of each node's rows
	lu        band
	// gains are made when SolveNear first needs them.
	gains     []gains
	gainsOnce sync.Once
}

// conditions writes the rows of node i and returns how many there are.
func (s *System) conditions(i int, rows *[4]row) int { return s.conditionsOf(s.Nodes[i], i, rows) }

// conditionsOf is conditions, with another node in the place of node i.
func (s *System) conditionsOf(node *Node, i int, rows *[4]row) int {
	if i > 0 && i < len(s.Segments) {
		node.conditions(s.tuning, rows)
		node.Cut.apply(rows)
		return 4
	}
	end := leftEnd
	if i > 0 {
		end = rightEnd
	}
	if tail := s.Tails[end]; tail.holds() {
		tail.conditions(s.tuning, end, rows)
	} else {
		node.endConditions(s.tuning, end, rows)
	}
	node.Cut.apply(rows)
	return 2
}

// size returns how large the row's terms are, for a state of some typical sizes.
func (r *row) size(weights *State) (size float64) {
	for j, w := range weights {
		size += w * (math.Abs(r.left[j]) + math.Abs(r.right[j]))
	}
	return size
}

// Factor assembles and factors the equations, in time and memory linear in the segments.
//
// With uᵢ the state at the start of segment i and Tᵢ its transfer matrix, each row of node i reads
//
//	left·Tᵢ₋₁·uᵢ₋₁ + right·uᵢ = value
//
// and is scaled to a size of 1, so that the choice of pivots does not depend on the units.
func (m *Mesh) Factor(tuning Tuning) *System {
	n := len(m.Segments)
	s := &System{Mesh: m, tuning: tuning, scales: make([]State, n+1), lu: make(band, n)}
	s.transfers = m.transfers(new(Series), tuning)
	var rows [4]row
	var carry [carriedRows]State
	for i := range m.Nodes {
		count := s.conditions(i, &rows)
		weights := m.weights(min(i, n-1))
		var far [stepRows]State
		for r := range count {
			scale := 1 / rows[r].size(&weights)
			s.scales[i][r] = scale
			far[carriedRows+r] = State{}.Plus(scale, rows[r].right)
			for j, c := range rows[r].left {
				if c != 0 {
					near := &s.lu[i-1].near[carriedRows+r]
					*near = near.Plus(scale*c, s.transfers[i-1][j])
				}
			}
		}
		if i == 0 { // there is nothing to eliminate yet
			carry = [carriedRows]State{far[carriedRows], far[carriedRows+1]}
			continue
		}
		step := &s.lu[i-1]
		step.near[0], step.near[1] = carry[0], carry[1]
		carry = step.eliminate(&far, carriedRows+count)
	}
	return s
}

// Curves returns y, ψ, M and V along the beam, from the state at the start of each segment.
func (s *System) Curves(starts []State, loaded bool) (curves [4]poly.Curve) {
	places := s.Places()
	n := len(starts)
	polys := make([]poly.Poly, len(curves)*n)
	for f := range curves {
		curves[f] = poly.Curve{X: places, P: slices.Clip(polys[f*n : (f+1)*n])}
	}
	// The coefficients are allocated in blocks, with room for about four to a field on the segments to come.
	const usualPerSegment, largestBlock = 16, 8192
	var store []float64
	var series Series
	for i, start := range starts {
		series.Expand(s.Segments[i], s.tuning, start, loaded)
		for f := range curves {
			p := series.Poly(f)
			if cap(store)-len(store) < len(p) {
				store = make([]float64, 0, len(p)+min(usualPerSegment*(n-i), largestBlock))
			}
			first := len(store)
			store = append(store, p...)
			curves[f].P[i] = slices.Clip(store[first:])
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
