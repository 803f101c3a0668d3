package ode

import "math"

// Endless is what Count returns past the point where a tail stops decaying, where the spectrum is continuous.
const Endless = math.MaxInt32

// frame spans the states at a section that satisfy every condition to its left.
type frame struct {
	a, b    State
	weights State
	metric  State // 1/weight²
	// The frame is rescaled as it goes; its true determinant is scale·2^exponent times larger.
	scale    float64
	exponent int
	negative int // the pivots so far that were
}

// normaliseEvery is the share of the mesh's Unit after which the frame is normalised,
// long before its states look alike.
const normaliseEvery = 0.25

// widestSquare bounds the squared size of a state, and its reciprocal, well inside the range of numbers.
const widestSquare = 1e20

// work is the strain energy, twice over, that the beam left of a section holds in state u.
func work(u State) float64 { return u[atSlope]*u[atMoment] - u[atY]*u[atShear] }

// weigh sets the sizes in which the parts of a state are measured.
func (f *frame) weigh(weights State) {
	f.weights = weights
	for i, w := range weights {
		f.metric[i] = 1 / (w * w)
	}
}

// dot is the scalar product of two states, with each part measured in its weight.
func (f *frame) dot(u, v *State) float64 {
	m := &f.metric
	return (m[0]*u[0]*v[0] + m[1]*u[1]*v[1]) + (m[2]*u[2]*v[2] + m[3]*u[3]*v[3])
}

// grow multiplies the size of the determinant by a factor.
func (f *frame) grow(factor float64) {
	fraction, exponent := math.Frexp(f.scale * math.Abs(factor))
	f.scale = fraction
	f.exponent += exponent
}

// normalise keeps the two states from growing alike, and from growing or shrinking too far.
func (f *frame) normalise() {
	a, b := &f.a, &f.b
	square := f.dot(a, a)
	share := f.dot(a, b) / square
	b[0], b[1], b[2], b[3] = b[0]-share*a[0], b[1]-share*a[1], b[2]-share*a[2], b[3]-share*a[3]
	if rest := f.dot(b, b); outOfRange(square) || outOfRange(rest) {
		f.shrink(a, math.Sqrt(square))
		f.shrink(b, math.Sqrt(rest))
	}
}

func outOfRange(square float64) bool { return square > widestSquare || square < 1/widestSquare }

// shrink divides one of the two states by its size.
func (f *frame) shrink(u *State, size float64) {
	*u = State{}.Plus(1/size, *u)
	f.grow(size)
}

// isolate recombines the frame so that only a has component i.
func (f *frame) isolate(i int) {
	if f.b[i]*f.b[i]*f.dot(&f.a, &f.a) > f.a[i]*f.a[i]*f.dot(&f.b, &f.b) {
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
	f.grow(f.a[zero] / f.weights[free])
	f.a = State{}
	f.a[free] = f.weights[free]
	f.b[free] = 0
}

// pass carries the frame across a node.
func (f *frame) pass(n *Node, tuning Tuning) {
	for d := range motionCount {
		if n.Held[d] {
			f.exchange(d, pairedForce(d))
		} else if k := n.stiffness(d, tuning); k != 0 {
			f.isolate(d)
			f.a[pairedForce(d)] += springSign[d] * k * f.a[d]
		}
	}
	for d, released := range n.Released {
		if released {
			f.release(d, n.Joint)
		}
	}
}

// release carries the frame across a slider or a hinge, which frees motion d but for the stiffness of its joint.
func (f *frame) release(d int, joint float64) {
	// The left side's own motion is one more unknown, eliminated with the shared one held.
	shared := otherMotion(d)
	f.isolate(shared)
	own := f.b
	if f.a[shared] == 0 && own[d] == 0 {
		own = f.a
	}
	if work(own)+joint*own[d]*own[d] < 0 {
		f.negative++
	}
	if joint == 0 {
		f.exchange(pairedForce(d), d)
		return
	}
	f.isolate(atMoment)
	f.a[atSlope] += f.a[atMoment] / joint
}

// tally counts the negative eigenvalues of a 2×2 pivot from the signs of its
// determinant's two factors, and its trace. Where a support has taken away a
// motion, before is exactly zero and the pivot is smaller.
func (f *frame) tally(before, after, trace float64) {
	full := before != 0 && after != 0
	switch {
	case full && (before < 0) != (after < 0): // a negative determinant: one of each sign
		f.negative++
	case full && trace < 0:
		f.negative += 2
	case trace < 0:
		f.negative++
	}
}

func (f *frame) minor(i, j int) float64 { return f.a[i]*f.b[j] - f.a[j]*f.b[i] }

// cross carries the frame across a segment, and counts the pivot at its start.
func (f *frame) cross(t *Matrix) {
	before := f.minor(atY, atSlope)
	trace := carry(t, &f.a) + carry(t, &f.b)
	f.tally(before, f.minor(atY, atSlope), trace)
}

// carry takes a state across a segment, and returns its part of the trace of the pivot at the start.
func carry(t *Matrix, u *State) float64 {
	y, slope := t[atY].Dot(u), t[atSlope].Dot(u)
	// The forces that would bring the far end back to rest, up to a positive factor.
	moment := t[atSlope][atShear]*y - t[atY][atShear]*slope
	shear := t[atY][atMoment]*slope - t[atSlope][atMoment]*y
	part := u[atSlope]*moment - u[atY]*shear
	u[atY], u[atSlope], u[atMoment], u[atShear] = y, slope, t[atMoment].Dot(u), t[atShear].Dot(u)
	return part
}

// Count returns how many eigenvalues lie below a tuning: natural frequencies
// below its ω, or buckling loads below its axial factor. It also returns the
// logarithm of the size of a determinant that is zero at each, and smooth between.
// It is the same on any mesh of the problem.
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
	var f frame
	f.weigh(m.weights(0))
	f.scale = 1 / f.weights[lift]
	// A free end lifts and turns with no force.
	f.a[lift] = f.weights[lift]
	f.b[turn] = 1
	if tail := m.Tails[leftEnd]; tail.holds() {
		z := tail.spring(tuning, leftEnd)
		f.a = State{}.Plus(f.weights[lift], z[lift])
		f.b = z[turn]
	}
	f.pass(m.Nodes[0], tuning)
	var transfer Matrix
	travelled := 0.0
	for i, seg := range m.Segments {
		if i == 0 || seg != m.Segments[i-1] {
			if seg.uniform() {
				transfer.uniformTransfer(seg, tuning)
			} else {
				transfer = s.Transfer(seg, tuning)
			}
			f.weigh(m.weights(i))
		}
		f.cross(&transfer)
		travelled += seg.Length
		if travelled > normaliseEvery*m.Unit {
			f.normalise()
			travelled = 0
		}
		f.pass(m.Nodes[i+1], tuning)
	}
	if tail := m.Tails[rightEnd]; tail.holds() {
		z := tail.spring(tuning, rightEnd)
		for _, u := range [2]*State{&f.a, &f.b} {
			u[atMoment] = u[atMoment] - z[lift][atMoment]*u[lift] - z[turn][atMoment]*u[turn]
			u[atShear] = u[atShear] - z[lift][atShear]*u[lift] - z[turn][atShear]*u[turn]
		}
	}
	unbalanced := f.minor(atMoment, atShear) // zero if some state of the frame leaves the right end free of force
	f.tally(f.minor(atY, atSlope), unbalanced, work(f.a)+work(f.b))
	f.grow(unbalanced)
	return f.negative, math.Log(f.scale) + math.Ln2*float64(f.exponent)
}
