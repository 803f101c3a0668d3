package ode

import "math"

// band is the LU factorisation, with partial pivoting, of the matrix that joins
// the segments. (Gonum has no banded LU.)
//
// The unknowns are the four values of the state at the start of each segment.
// There are two equations for each end and four for each node between, so the
// matrix is a staircase. Each step eliminates one segment's unknowns from the
// two equations carried from the left and those of the node on its right.
type band []step

const (
	// carriedRows is how many equations come from the left, and stepRows how many a step has with its node's four.
	carriedRows = 2
	stepRows    = carriedRows + 4
	// tinyPivot stands in for a pivot of zero. The solution becomes the null vector, and is flagged as inaccurate.
	tinyPivot = 1e-100
)

// step is the elimination of one segment's unknowns.
type step struct {
	near  [stepRows]State // this segment's columns: U above the diagonal, multipliers below
	far   [4]State        // the next segment's columns, in the rows of U
	pivot [4]uint8
}

// eliminate factors a step whose rows are in s.near and far, and returns the two rows carried on.
func (s *step) eliminate(far *[stepRows]State, rows int) (carry [carriedRows]State) {
	for c := range 4 {
		best := c
		for r := c + 1; r < rows; r++ {
			if math.Abs(s.near[r][c]) > math.Abs(s.near[best][c]) {
				best = r
			}
		}
		s.pivot[c] = uint8(best)
		s.near[c], s.near[best] = s.near[best], s.near[c]
		far[c], far[best] = far[best], far[c]
		if s.near[c][c] == 0 {
			s.near[c][c] = tinyPivot
		}
		for r := c + 1; r < rows; r++ {
			if s.near[r][c] == 0 {
				continue
			}
			factor := s.near[r][c] / s.near[c][c]
			s.near[r][c] = factor
			for j := c + 1; j < 4; j++ {
				s.near[r][j] -= factor * s.near[c][j]
			}
			far[r] = far[r].Plus(-factor, far[c])
		}
	}
	s.far = [4]State{far[0], far[1], far[2], far[3]}
	return [carriedRows]State{far[4], far[5]}
}

// carried is the right-hand sides of the two equations that a step hands on.
type carried [carriedRows]float64

// forward takes a step through L, given the right-hand sides of its node's equations.
func (s *step) forward(carry carried, node *State) (State, carried) {
	v := [stepRows]float64{carry[0], carry[1], node[0], node[1], node[2], node[3]}
	for c, r := range s.pivot {
		v[c], v[r] = v[r], v[c]
	}
	for c := range 4 {
		for r := c + 1; r < stepRows; r++ {
			v[r] -= s.near[r][c] * v[c]
		}
	}
	return State{v[0], v[1], v[2], v[3]}, carried{v[4], v[5]}
}

// back takes a step through U. It turns what forward gave into the segment's unknowns, given those of the next.
func (s *step) back(u, next *State) {
	for r := 3; r >= 0; r-- {
		v := u[r] - s.far[r].Dot(next)
		for j := r + 1; j < 4; j++ {
			v -= s.near[r][j] * u[j]
		}
		u[r] = v / s.near[r][r]
	}
}

// sequel is the unknowns of the segment that follows some steps, for a unit of each value carried out of them,
// if all the right-hand sides further on are zero. At the end of the beam it is zero.
type sequel [carriedRows]State

func (q *sequel) of(carry carried) State { return State{}.Plus(carry[0], q[0]).Plus(carry[1], q[1]) }

// solve turns the right-hand sides, one State for each node, into the unknowns, one for each segment.
// It works in place.
func (b band) solve(values []State) []State {
	b.solveBefore(&sequel{}, values)
	return values[:len(b)]
}

// solveBefore is solve for some of a beam's steps. It returns what they carry on.
func (b band) solveBefore(rest *sequel, values []State) carried {
	carry := carried{values[0][0], values[0][1]}
	for i := range b {
		values[i], carry = b[i].forward(carry, &values[i+1])
	}
	values[len(b)] = rest.of(carry)
	for i := len(b) - 1; i >= 0; i-- {
		b[i].back(&values[i], &values[i+1])
	}
	return carry
}
