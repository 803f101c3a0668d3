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
	t.sum.Force, t.sum.Moment = t.sum.Force+force, t.sum.Moment+moment
	t.size.Force, t.size.Moment = t.size.Force+math.Abs(force), t.size.Moment+math.Abs(moment)
}

func (t *tally) clean() Resultant {
	r := t.sum
	if math.Abs(r.Force) <= 1e-12*t.size.Force {
		r.Force = 0
	}
	if math.Abs(r.Moment) <= 1e-12*t.size.Moment {
		r.Moment = 0
	}
	return r
}

// worstDoubt is the relative error at which a solution is refused outright.
const worstDoubt = 1e-3

// verify checks the solution against overall equilibrium and the estimate of
// its error at the nodes, and records how far it can be trusted.
func (s *Solution) verify(state *linear) error {
	p := state.problem
	var loads, supports, foundation, all tally
	for i := range p.Nodes {
		n := &p.Nodes[i]
		loads.add(n.Applied[0], n.Applied[1]-n.Applied[0]*n.X)
	}
	area, moment := p.Terms[ode.Load].Moments(0)
	loads.add(area, -moment)
	for _, r := range s.Reactions {
		supports.add(r.Force, r.Couple-r.Force*r.At)
	}
	area, moment = s.curves[beam.Pressure].Moments(0)
	foundation.add(area, -moment)
	for _, t := range [...]tally{loads, supports, foundation} {
		all.add(t.sum.Force, t.sum.Moment)
		all.size.Force, all.size.Moment = all.size.Force+t.size.Force, all.size.Moment+t.size.Moment
	}
	all.add(0, state.axialMoment())
	for side, u := range [2]ode.State{state.Starts[0], state.Ends[len(state.Ends)-1]} {
		if x, sign := [2]float64{p.From, p.To}[side], [2]float64{1, -1}[side]; p.Tails[side] != nil {
			all.add(sign*u[beam.Shear], sign*(u[beam.Moment]-u[beam.Shear]*x))
		}
	}

	// A field that is zero all along is judged against the one that it feeds or is fed by.
	length, size := p.To-p.From, state.sizes
	flexure := p.Terms[ode.Flexure].Bound()
	turn := size[beam.Slope] + size[beam.Deflection]/length + p.Terms[ode.Curvature].Bound()*state.mesh.Unit
	bend := size[beam.Moment] + (size[beam.Shear]+p.Terms[ode.Load].Bound()*state.mesh.Unit)*state.mesh.Unit
	if loads.size == (Resultant{}) || len(p.Terms[ode.Foundation].P) > 0 {
		bend += turn / flexure / length * 1e-3
	}
	scale := ode.State{turn * length, turn, bend, size[beam.Shear] + bend/length}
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
	if total := size[0] + size[1] + size[2] + size[3] + all.size.Moment; total-total != 0 {
		return beam.Errorf("the results are too large to hold").Try("check the sizes and units of the loads and the stiffness")
	}
	if s.Doubt > 1e-7 && unilateral(p) {
		return beam.Errorf("there is no equilibrium that can be trusted: a part of the beam is nearly a mechanism, on the point of lifting off or tipping").
			Try("add the beam's weight, or a support that can pull")
	}
	if !(s.Doubt < worstDoubt) {
		return beam.Errorf("accuracy is lost: the beam is nearly a mechanism, or its stiffnesses differ too much").
			Try("look for supports or hinges very close together, and for a spring or EI far softer or stiffer than the rest")
	}
	return nil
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
