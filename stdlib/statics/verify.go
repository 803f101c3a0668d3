package statics

import (
	"math"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
)

// Resultant is a total upward force, and a total clockwise moment about x = 0.
type Resultant struct{ Force, Moment float64 }

// Balance adds up what acts on the beam, from the loads and reactions as they are reported.
type Balance struct {
	Loads, Supports, Foundation Resultant
	// Residual is the sum of all three, with the axial force's moment on the
	// deflected beam. Round-off reads as zero.
	Residual Resultant
}

// tally is a resultant together with the size of what went into it.
type tally struct{ sum, size Resultant }

func (t *tally) add(force, moment float64) {
	t.sum.Force += force
	t.sum.Moment += moment
	t.size.Force += math.Abs(force)
	t.size.Moment += math.Abs(moment)
}

// include adds another tally: its sum, and the size of what went into that.
func (t *tally) include(other tally) {
	t.add(other.sum.Force, other.sum.Moment)
	t.size.Force += other.size.Force
	t.size.Moment += other.size.Moment
}

// clean returns the sum, with round-off as zero.
func (t *tally) clean() Resultant {
	r := t.sum
	if math.Abs(r.Force) <= tallyNoise*t.size.Force {
		r.Force = 0
	}
	if math.Abs(r.Moment) <= tallyNoise*t.size.Moment {
		r.Moment = 0
	}
	return r
}

// worstDoubt is the relative error at which a solution is refused outright.
const (
	// tallyNoise is the round-off of a long sum, as a share of what went into it.
	tallyNoise = 1e-12
	// worstDoubt is the relative error at which a solution is refused outright.
	worstDoubt = 1e-3
	// worstUnilateralDoubt is the same for a beam that can lift off, where a small error may change what touches.
	worstUnilateralDoubt = 1e-7
	// rigidBending is the share of EI·slope/length against which the moment is judged
	// in a beam that may move without bending, and so has no moment to speak of.
	rigidBending = 1e-3
)

// verify checks the solution against overall equilibrium and the estimate of
// its error at the nodes, and records how far it can be trusted.
func (s *Solution) verify(state *linear) error {
	p := state.problem
	loads, supports, foundation := s.tallies(p)
	var all tally
	all.include(loads)
	all.include(supports)
	all.include(foundation)
	all.add(0, state.axialMoment())
	if p.Tails[leftEnd] != nil {
		u := state.Starts[0]
		all.add(u[beam.Shear], u[beam.Moment]-u[beam.Shear]*p.From)
	}
	if p.Tails[rightEnd] != nil {
		u := state.Ends[len(state.Ends)-1]
		all.add(-u[beam.Shear], -(u[beam.Moment] - u[beam.Shear]*p.To))
	}

	mayStayStraight := loads.size == (Resultant{}) || loadedOnlyOverSupports(p) || len(p.Terms[ode.Foundation].P) > 0
	scale := state.scales(mayStayStraight)
	for f, noise := range state.Noise {
		if noise != 0 {
			s.Doubt = max(s.Doubt, noise/scale[f])
		}
	}
	all.size.Force += scale[beam.Shear]
	all.size.Moment += scale[beam.Moment] + all.size.Force*max(-p.From, p.To)
	if all.size.Force > 0 {
		s.Doubt = max(s.Doubt, math.Abs(all.sum.Force)/all.size.Force, math.Abs(all.sum.Moment)/all.size.Moment)
	}
	s.Balance = Balance{loads.clean(), supports.clean(), foundation.clean(), all.clean()}

	size := state.sizes
	total := size[beam.Deflection] + size[beam.Slope] + size[beam.Moment] + size[beam.Shear] + all.size.Moment
	switch {
	case math.IsNaN(total) || math.IsInf(total, 0):
		return beam.Errorf("the results are too large to hold").
			Try("check the sizes and units of the loads and the stiffness")
	case s.Doubt > worstUnilateralDoubt && unilateral(p):
		return beam.Errorf("there is no equilibrium that can be trusted: a part of the beam is nearly a mechanism, on the point of lifting off or tipping").
			Try("add the beam's weight, or a support that can pull")
	case !(s.Doubt < worstDoubt):
		return beam.Errorf("accuracy is lost: the beam is nearly a mechanism, or its stiffnesses differ too much").
			Try("look for supports or hinges very close together, and for a spring or EI far softer or stiffer than the rest")
	}
	return nil
}

// loadedOnlyOverSupports reports whether every load is a force or a couple that a support can take where it stands.
func loadedOnlyOverSupports(p *ode.Problem) bool {
	for _, n := range p.Nodes {
		for way, applied := range n.Applied {
			if applied != 0 && !n.Held[way] && n.Spring[way] == 0 {
				return false
			}
		}
	}
	return p.Terms[ode.Load].Bound() == 0 && p.Terms[ode.Couple].Bound() == 0
}

// tallies adds up what acts across the beam, from each of its three sources.
func (s *Solution) tallies(p *ode.Problem) (loads, supports, foundation tally) {
	for i := range p.Nodes {
		n := &p.Nodes[i]
		loads.add(n.Applied[lift], n.Applied[turn]-n.Applied[lift]*n.X)
	}
	area, moment := p.Terms[ode.Load].Moments(0)
	loads.add(area, -moment)
	couple, _ := p.Terms[ode.Couple].Moments(0)
	loads.add(0, couple)
	for _, r := range s.Reactions {
		supports.add(r.Force, r.Couple-r.Force*r.At)
	}
	area, moment = s.curves[beam.Pressure].Moments(0)
	foundation.add(area, -moment)
	return loads, supports, foundation
}

// scales returns the size that each field's error is judged against.
// A field that is zero all along is judged against the one that it feeds or is fed by.
func (l *linear) scales(mayStayStraight bool) ode.State {
	p, size := l.problem, l.sizes
	length, unit := p.To-p.From, l.mesh.Unit
	slope := size[beam.Slope] + size[beam.Deflection]/length + p.Terms[ode.Curvature].Bound()*unit
	moment := size[beam.Moment] + (size[beam.Shear]+p.Terms[ode.Load].Bound()*unit)*unit
	slope, moment = slope+l.cancelled[beam.Slope], moment+l.cancelled[beam.Moment]
	if mayStayStraight {
		moment += slope / p.Terms[ode.Flexure].Bound() / length * rigidBending
	}
	return ode.State{
		beam.Deflection: slope * length,
		beam.Slope:      slope,
		beam.Moment:     moment,
		beam.Shear:      size[beam.Shear] + moment/length,
	}
}

// axialMoment returns ∫N·y' dx, the clockwise moment of the axial loads on the deflected beam.
func (l *linear) axialMoment() float64 {
	sum := 0.0
	for i, seg := range l.mesh.Segments {
		if n := seg.Terms[ode.Axial]; len(n) > 0 {
			sum += n.Times(l.curves[beam.Deflection].P[i].Derivative()).Moment(0)
		}
	}
	return sum
}
