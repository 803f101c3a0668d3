package ode

import (
	"cmp"
	"slices"

	"beamlang/internal/bit"
	"beamlang/stdlib/beam"
)

// Freedom is how a beam could move if it did not bend at all.
type Freedom struct {
	Motions    int        // independent rigid motions; zero for a stable beam
	Moving     beam.Range // the stretch that the first of them moves
	Redundants int        // restraints beyond those that statics can find
}

// motion is what the rigid part between two releases can still do.
type motion struct {
	lifts, turns bool
	pivot        float64 // when it only turns, the place that stays
}

func (m motion) count() int { return bit.Of(m.lifts) + bit.Of(m.turns) }

// hold takes away motion d at x.
func (m motion) hold(d int, x float64) motion {
	switch {
	case d == 1:
		m.turns = false
	case m.lifts:
		m.lifts, m.pivot = false, x
	case m.pivot != x:
		m.turns = false
	}
	return m
}

// Freedom decides stability from the supports and releases alone, in one sweep
// from the left. No pivot's size is involved, so a very soft beam is never
// mistaken for a mechanism.
func (p *Problem) Freedom() Freedom {
	f := Freedom{Redundants: -2}
	part, from := motion{lifts: true, turns: true}, p.From
	found := func(n int, to float64) {
		if f.Motions == 0 && n > 0 {
			f.Moving = beam.Range{From: from, To: to}
		}
		f.Motions += n
	}
	bed, piece, bedded := p.Terms[Foundation], 0, false
	for i := range p.Nodes {
		n := &p.Nodes[i]
		for ; piece < len(bed.P) && bed.X[piece] < n.X; piece++ {
			if bed.P[piece].Bound() > 0 {
				part, bedded = motion{}, true
				if bed.X[piece+1] > n.X {
					break
				}
			}
		}
		for d := range 2 {
			if n.Restrains(d) {
				part = part.hold(d, n.X)
				f.Redundants++
			}
		}
		if n.Released == [2]bool{} || n.Joint > 0 {
			continue
		}
		f.Redundants--
		passed := bit.Of(n.Released[0]) // the motion that the release still passes on
		alone := part.hold(passed, n.X).count()
		found(alone, n.X)
		next := motion{lifts: true, turns: true}
		if alone == part.count() {
			next, from = next.hold(passed, n.X), n.X
		}
		part = next
	}
	if found(part.count(), p.To); bedded {
		f.Redundants = Endless
	}
	return f
}

// Mechanism returns an error that names the moving stretch, or nil for a stable beam.
func (f Freedom) Mechanism() error {
	if f.Motions == 0 {
		return nil
	}
	return beam.Errorf("the beam is a mechanism: the stretch from %s to %s can move without bending", f.Moving.From, f.Moving.To).
		Try("add a support on that stretch, make a support `fixed`, or remove a hinge")
}

// RigidModes counts the motions that take no energy. A part under axial force cannot turn for nothing.
func (p *Problem) RigidModes() int {
	q, axial := p.With(), p.Terms[Axial]
	for i, force := range axial.P {
		for k := NodeAt(p.Nodes, axial.X[i]); force.Bound() > 0; k++ {
			// Hold the slope once in each gap between nodes that the piece lies in.
			if k > 0 && p.Nodes[k].X > axial.X[i] {
				q.Nodes = append(q.Nodes, Node{X: (p.Nodes[k-1].X + p.Nodes[k].X) / 2, Held: [2]bool{false, true}})
			}
			if p.Nodes[k].X >= axial.X[i+1] {
				break
			}
		}
	}
	slices.SortStableFunc(q.Nodes, func(a, b Node) int { return cmp.Compare(a.X, b.X) })
	return q.Freedom().Motions
}
