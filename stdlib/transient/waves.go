package transient

import (
	"sort"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// waves is the method of characteristics.
//
// In each step F − Z·u moves one cell to the right and F + Z·u one to the left,
// where Z is the impedance. Where Z changes, the meeting of the two reflects
// and transmits them, from which the jump laws of NACA TN 2874 (eqs. 12 and 13)
// follow. Between one such move and the next, the two families are turned into
// one another. Both parts keep the energy, and together they are of second order.
type waves struct {
	*medium
	segments    float64
	step        float64
	families    [familyCount]*family
	coupling    coupling
	nodes       []ode.Node // one for each joint
	inputs      []input
	earliest    func(x float64) float64
	latest      float64 // a time by which the waves have reached every place
	checkpoints []*state
	// scanned holds the extremes that have been found.
	scanned map[scanKey][2]Peak
	// other is the resolution that this one is judged against.
	other *waves
	// unseen is the share of the histories that is too brief for the steps.
	unseen float64
	// usual is the error of each field that 19 samples in 20 are within.
	usual [beam.Velocity + 1]float64
}

// input is a drive, laid on the grid.
type input struct {
	integral poly.Curve             // of its factor over time
	atJoints [familyCount][]float64 // the forces, and the couples counterclockwise
	load     []float64              // on each shear cell
	bend     []float64              // the imposed turn of each bending cell
	joint    int                    // the one that moves, or noJoint
}

const noJoint = -1

// waves returns the beam at rest, on a grid that a bending wave crosses in so many steps.
func (m *medium) waves(segments float64) (*waves, error) {
	step := m.transit(bendingWaves) / segments
	w := &waves{medium: m, segments: segments, step: step, earliest: m.arrival(), scanned: map[scanKey][2]Peak{}}
	start := &state{}
	for which := range familyCount {
		w.families[which] = m.lay(which, step)
		start.parts[which] = newPart(len(w.families[which].faces), len(m.joints))
	}
	w.checkpoints = []*state{start}
	w.latest = m.transit(bendingWaves) + m.transit(shearWaves)
	w.coupling = m.couple(w.families[shearWaves], w.families[bendingWaves])
	w.nodes = make([]ode.Node, len(m.joints))
	for _, n := range m.problem.Nodes {
		w.nodes[m.jointAt(n.X)] = n
	}
	for _, d := range m.drives {
		in, err := w.layDrive(d)
		if err != nil {
			return nil, err
		}
		w.inputs = append(w.inputs, in)
	}
	return w, nil
}

func (m *medium) jointAt(x float64) int { return sort.SearchFloat64s(m.joints, x) }

func (w *waves) layDrive(d drive) (in input, err error) {
	in = input{integral: d.factor.Integral(), joint: noJoint}
	if d.Moves {
		in.joint = w.jointAt(d.Place)
	}
	for which := range in.atJoints {
		in.atJoints[which] = make([]float64, len(w.joints))
	}
	for _, p := range d.Loads.Forces {
		in.atJoints[shearWaves][w.jointAt(p.At)] += p.Value
	}
	for _, p := range d.Loads.Couples {
		in.atJoints[bendingWaves][w.jointAt(p.At)] -= p.Value
	}
	in.load, err = w.onCells(shearWaves, d.Loads.Distributed)
	if err != nil {
		return in, err
	}
	in.bend, err = w.onCells(bendingWaves, d.Loads.Curvature)
	return in, err
}

// onCells returns the integral of a profile over each cell of a family, or nil if the profile is empty.
func (w *waves) onCells(which int, profile beam.Profile) (areas []float64, err error) {
	c, err := profile.Curve("the load", w.problem.Range)
	if err != nil || len(c.P) == 0 {
		return nil, err
	}
	faces := w.families[which].faces
	for i := 1; i < len(faces); i++ {
		area, _ := c.Clip(faces[i-1], faces[i]).Moments(0)
		areas = append(areas, area)
	}
	return areas, nil
}

// mean returns a drive's mean factor between two times. Past the duration the factor goes on as it was going.
func (w *waves) mean(k int, from, to float64) float64 {
	if to <= 0 {
		return 0
	}
	if to > w.duration {
		factor := w.drives[k].factor
		last := len(factor.P) - 1
		piece, length := factor.P[last], factor.X[last+1]-factor.X[last]
		beyond := (from+to)/2 - w.duration
		return piece.At(1) + piece.Derivative().At(1)*beyond/length
	}
	return (w.inputs[k].integral.At(to) - w.inputs[k].integral.At(from)) / (to - from)
}

// kick applies for half a step the loads and what acts on the displacement, which is read from a slot.
func (w *waves) kick(s *state, from float64, moved int) {
	for k, in := range w.inputs {
		if in.load == nil {
			continue
		}
		factor := w.mean(k, from, from+w.step/2) / 2
		for i, load := range in.load {
			s.parts[shearWaves].velocity[i] += w.families[shearWaves].pull[i] * load * factor
		}
	}
	for which, f := range w.families {
		p := &s.parts[which]
		for i := 0; i+1 < len(f.ground); i++ {
			// The mean of the cell's two faces, for half a step.
			p.velocity[i] -= f.pull[i] * f.ground[i] * (p.moved[moved][i] + p.moved[moved][i+1]) / 4
		}
	}
}

// scratch is the room that a step works in.
type scratch struct {
	means    []float64 // of the drives' factors, over the step
	coupling []float64
}

func (w *waves) newScratch() *scratch {
	return &scratch{make([]float64, len(w.inputs)), make([]float64, len(w.coupling))}
}

// advance takes one time step.
func (w *waves) advance(s *state, room *scratch) {
	t, means := float64(s.steps)*w.step, room.means
	for k, in := range w.inputs {
		means[k] = w.mean(k, t, t+w.step)
		if in.bend == nil {
			continue
		}
		change := (means[k] - w.mean(k, t-w.step, t)) / w.step
		for i, bend := range in.bend {
			s.parts[bendingWaves].force[i] -= w.families[bendingWaves].push[i] * bend * change
		}
	}
	w.coupling.turn(s.parts[shearWaves].force, s.parts[bendingWaves].velocity, room.coupling)
	w.kick(s, t, slot(s.steps-1))
	for which := range familyCount {
		w.travel(s, which, means)
	}
	w.kick(s, t+w.step/2, slot(s.steps))
	s.steps++
}

func (w *waves) factorAt(k int, t float64) float64 {
	if t > w.duration {
		return w.mean(k, t, t)
	}
	return w.drives[k].factor.At(t)
}
