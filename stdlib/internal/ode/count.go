package ode

import (
	"math"

	"beamlang/internal/bit"
)

// Endless is what Count returns past the point where a tail stops decaying, where the spectrum is continuous.
const Endless = math.MaxInt32

// frame spans the states at a section that satisfy every condition to its left.
type frame struct {
	a, b    State
	weights State
	// The frame is rescaled as it goes; its true determinant is scale·2^exponent times larger.
	scale    float64
	exponent int
	negative int
}

// work is the strain energy, twice over, that the beam left of a section holds in state u.
func work(u State) float64 { return u[1]*u[2] - u[0]*u[3] }

func (f *frame) dot(u, v State) (sum float64) {
	for i, w := range f.weights {
		sum += u[i] / w * v[i] / w
	}
	return sum
}

func (f *frame) grow(factor float64) {
	fraction, exponent := math.Frexp(f.scale * math.Abs(factor))
	f.scale, f.exponent = fraction, f.exponent+exponent
}

// normalise keeps the two states from growing, and from growing alike.
func (f *frame) normalise() {
	size := math.Sqrt(f.dot(f.a, f.a))
	f.a = State{}.Plus(1/size, f.a)
	f.b = f.b.Plus(-f.dot(f.a, f.b), f.a)
	rest := math.Sqrt(f.dot(f.b, f.b))
	f.b = State{}.Plus(1/rest, f.b)
	f.grow(size * rest)
}

// isolate recombines the frame so that only a has component i.
func (f *frame) isolate(i int) {
	if f.b[i]*f.b[i]*f.dot(f.a, f.a) > f.a[i]*f.a[i]*f.dot(f.b, f.b) {
		f.a, f.b = f.b, f.a
	}
	if f.b[i] != 0 {
		f.b = f.b.Plus(-f.b[i]/f.a[i], f.a)
		f.b[i] = 0
	}
}

// exchange imposes that component zero vanishes, and lets component free jump.
func (f *frame) exchange(zero, free int) {
	f.isolate(zero)
	f.grow(f.a[zero] / f.weights[zero])
	f.a, f.b[free] = State{}, 0
	f.a[free] = f.weights[free]
}

// pass carries the frame across a node.
func (f *frame) pass(n *Node, tuning Tuning) {
	for d := range 2 {
		if n.Held[d] {
			f.exchange(d, 3-d)
		} else if k := n.stiffness(d, tuning); k != 0 {
			f.isolate(d)
			f.a[3-d] += springSign[d] * k * f.a[d]
		}
	}
	for d, released := range n.Released {
		if !released {
			continue
		}
		// The left side's own motion is one more unknown, eliminated with the shared one held.
		f.isolate(1 - d)
		own := f.b
		if f.a[1-d] == 0 && own[d] == 0 {
			own = f.a
		}
		f.negative += bit.Of(work(own)+n.Joint*own[d]*own[d] < 0)
		if n.Joint == 0 {
			f.exchange(3-d, d)
		} else {
			f.isolate(2)
			f.a[1] += f.a[2] / n.Joint
		}
	}
}

// tally counts the negative eigenvalues of a 2×2 pivot from the signs of its
// determinant's two factors, and its trace. Where a support has taken away a
// motion, before is exactly zero and the pivot is smaller.
func (f *frame) tally(before, after, trace float64) {
	switch {
	case before != 0 && after != 0 && (before < 0) != (after < 0):
		f.negative++
	case trace < 0:
		f.negative += 1 + bit.Of(before != 0 && after != 0)
	}
}

func (f *frame) minor(i, j int) float64 { return f.a[i]*f.b[j] - f.a[j]*f.b[i] }

// cross carries the frame across a segment, and counts the pivot at its start.
func (f *frame) cross(t *Matrix) {
	before, trace := f.minor(0, 1), 0.0
	for _, u := range [2]*State{&f.a, &f.b} {
		// The forces that would bring the far end back to rest, up to a positive factor.
		next := t.Apply(*u)
		trace += work(State{u[0], u[1], t[1][3]*next[0] - t[0][3]*next[1], t[0][2]*next[1] - t[1][2]*next[0]})
		*u = next
	}
	f.tally(before, f.minor(0, 1), trace)
}

// Count returns how many eigenvalues lie below a tuning: natural frequencies
// below its ω, or buckling loads below its axial factor. It also returns the
// logarithm of the size of a determinant that is zero at each, and smooth between.
//
// This is the count of Wittrick and Williams: the negative pivots met in
// eliminating the exact stiffness matrix from left to right. The pivots are
// formed from transfer matrices, so that a very short segment costs no digits.
func (m *Mesh) Count(s *Series, tuning Tuning) (below int, logDeterminant float64) {
	for _, tail := range m.Tails {
		if tail.holds() && tail.Decay(tuning) == 0 {
			return Endless, 0
		}
	}
	f := frame{weights: m.weights(0), scale: 1}
	f.a[0], f.b[1] = f.weights[0], 1
	if tail := m.Tails[0]; tail.holds() {
		z := tail.spring(tuning, 1)
		f.a, f.b = State{}.Plus(f.weights[0], z[0]), z[1]
	}
	f.pass(m.Nodes[0], tuning)
	var transfer Matrix
	travelled := 0.0
	for i, seg := range m.Segments {
		if i == 0 || seg != m.Segments[i-1] {
			transfer, f.weights = s.Transfer(seg, tuning), m.weights(i)
		}
		f.cross(&transfer)
		if travelled += seg.Length; travelled > m.Unit/4 {
			f.normalise()
			travelled = 0
		}
		f.pass(m.Nodes[i+1], tuning)
	}
	if tail := m.Tails[1]; tail.holds() {
		z := tail.spring(tuning, -1)
		for _, u := range [2]*State{&f.a, &f.b} {
			u[2], u[3] = u[2]-z[0][2]*u[0]-z[1][2]*u[1], u[3]-z[0][3]*u[0]-z[1][3]*u[1]
		}
	}
	f.tally(f.minor(0, 1), f.minor(2, 3), work(f.a)+work(f.b))
	f.grow(f.minor(2, 3))
	return f.negative, math.Log(f.scale) + math.Ln2*float64(f.exponent)
}
