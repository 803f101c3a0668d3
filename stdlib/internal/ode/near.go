package ode

import "math"

// This file solves for a local load on a long beam, in a time that depends on how far it is felt and not on the length.
//
// Left of a source, each segment's state is a linear function of the next one's. Right of it, each is a linear function
// of what the elimination carries there. So all that lies beyond a node has a sum of squares that is a quadratic form
// in those few numbers, and one sweep each way finds the forms of all the nodes. They say exactly how much a window
// leaves out, even where a lever or a soft span further on makes a small response grow again.

const (
	// leftOut is the share of the response on one side of a source that a window may leave out.
	leftOut = 1e-16
	// fewSegments is how many are solved whole, since a window would hardly be shorter.
	fewSegments = 32
)

// SolveNear finds the response to a source, as far along the beam as it is above round-off.
// On the segments that it has, it is as exact as that of Solve. It is safe for concurrent use.
func (s *System) SolveNear(source Source) *Response {
	if len(s.Segments) <= fewSegments {
		return s.whole(source).solve()
	}
	s.gainsOnce.Do(s.findGains)
	least := s.window(source, max(source.From-1, 0), min(source.To+1, len(s.Segments)))
	_, _, values, _ := least.start()
	carry := least.eliminate(values)
	return s.window(source, s.fadesLeft(least.first, values[0]), s.fadesRight(least.last, carry)).solve()
}

func (s *System) window(source Source, first, last int) *window {
	return &window{System: s, source: source, first: first, last: last, rest: s.gains[last].rest}
}

// fadesLeft returns the node left of which a response is negligible, given its state at the start of segment i.
func (s *System) fadesLeft(i int, u State) int {
	all := s.gains[i].left.of(u)
	for i > 0 && !s.gains[i].left.of(u).isLostIn(all) {
		i--
		u = s.lu[i].before(u)
	}
	return i
}

// fadesRight returns the node right of which a response is negligible, given what it carries to segment i.
func (s *System) fadesRight(i int, carry carried) int {
	all := s.gains[i].right.of(carry.padded())
	for i < len(s.Segments) && !s.gains[i].right.of(carry.padded()).isLostIn(all) {
		_, carry = s.lu[i].forward(carry, &State{})
		i++
	}
	return i
}

// before returns a step's unknowns from those of the next, where there is no load on it or left of it.
func (s *step) before(next State) (u State) {
	s.back(&u, &next)
	return u
}

func (c carried) padded() State { return State{c[0], c[1]} }

// gains tell what lies beyond one node.
type gains struct {
	// left takes the state at the start of the node's segment, and right takes what is carried to that segment.
	left, right gain
	rest        sequel
}

// gain is two triangular matrices, whose products with a vector are as long as the motions (y and ψ) and as the
// forces (M and V) at both ends of all the segments on one side. Their squares would lose half the digits.
type gain [2]Matrix

// squares is the sum of the squares of some motions, and that of some forces.
type squares [2]float64

func (g *gain) of(v State) (sums squares) {
	for pair := range g {
		product := g[pair].Apply(v)
		sums[pair] = product.Dot(&product)
	}
	return sums
}

// isLostIn reports whether a part is negligible beside the whole. After an overflow nothing is.
func (part squares) isLostIn(whole squares) bool {
	for pair, sum := range part {
		if !(sum <= leftOut*leftOut*whole[pair]) || math.IsInf(whole[pair], 0) {
			return false
		}
	}
	return true
}

func (s *System) findGains() {
	n := len(s.Segments)
	s.gains = make([]gains, n+1)
	for i := range n - 1 {
		var starts [4]State
		for j := range starts {
			var unit State
			unit[j] = 1
			starts[j] = s.lu[i].before(unit)
		}
		s.gains[i+1].left = s.extended(&s.gains[i].left, i, starts, starts)
	}
	for i := n - 1; i >= 0; i-- {
		var starts, onward [4]State
		for j := range carriedRows {
			var unit carried
			unit[j] = 1
			u, carry := s.lu[i].forward(unit, &State{})
			next := s.gains[i+1].rest.of(carry)
			s.lu[i].back(&u, &next)
			s.gains[i].rest[j], starts[j], onward[j] = u, u, carry.padded()
		}
		s.gains[i].right = s.extended(&s.gains[i+1].right, i, starts, onward)
	}
}

// extended returns the gain that takes in one more segment. For a unit of each part of its vector,
// that segment has one of the starts, and the gain beyond it is given one of the onward vectors.
func (s *System) extended(beyond *gain, segment int, starts, onward [4]State) (out gain) {
	var ends [4]State
	for j, u := range starts {
		ends[j] = s.transfers[segment].Apply(u)
	}
	// These bring the two fields of a pair to the same unit.
	weights := State{atY: 1, atSlope: s.Unit, atMoment: 1, atShear: s.Unit}
	for f, weight := range weights {
		for _, u := range [2]*[4]State{&starts, &ends} {
			out[f/2].takeIn(State{}.Plus(weight, State{u[0][f], u[1][f], u[2][f], u[3][f]}))
		}
	}
	for pair := range beyond {
		for _, r := range beyond[pair] {
			out[pair].takeIn(State{r.Dot(&onward[0]), r.Dot(&onward[1]), r.Dot(&onward[2]), r.Dot(&onward[3])})
		}
	}
	return out
}

// takeIn changes an upper triangular matrix, by Givens rotations, so that |m·v|² grows by (extra·v)² for every v.
func (m *Matrix) takeIn(extra State) {
	for j := range m {
		if extra[j] == 0 {
			continue
		}
		length := math.Hypot(m[j][j], extra[j])
		cos, sin := m[j][j]/length, extra[j]/length
		for k := j; k < len(extra); k++ {
			m[j][k], extra[k] = cos*m[j][k]+sin*extra[k], cos*extra[k]-sin*m[j][k]
		}
	}
}
