package transient

import (
	"math"
	"slices"
	"sort"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// This file lays out the grid of the method of characteristics.
//
// A Timoshenko beam carries two families of waves, each a force F and a
// velocity u with inertia·u̇ = F′ and compliance·Ḟ = u′. One is shear
// (F = −V, u = ẏ) and the other is bending (F = M, u = ψ̇). Each has its own
// cells, which its waves cross in exactly one time step, so that a front stays
// sharp even when the two speeds differ. What is left over of a stretch makes
// one of its cells a little longer.

// The families. Each is also the index, in an ode.Node, of the motion that it carries.
const (
	shearWaves = iota
	bendingWaves
	familyCount
)

const (
	// clockSteps is how many steps give the travel time over a stretch that varies, to about 1e-8 by the midpoint rule.
	clockSteps = 8000
	// wholeStep is the share of a time step by which round-off may leave a stretch short of a whole number of them.
	wholeStep = 1e-7
	// sameSpeed is the share within which two wave speeds are equal, but for the rounding of the data.
	sameSpeed = 1e-9
)

// medium is the beam's data, for any resolution.
type medium struct {
	*setup
	problem *ode.Problem
	// joints are the places where waves are reflected, or loads come in.
	joints []float64
	// clocks give, for each family, the travel time from the left end at some close places.
	clocks [familyCount][]poly.Point
}

// tilt is 1/(1 + N/GAs): how much of the section's rotation the axis follows.
func (m *medium) tilt(x float64) float64 {
	return 1 / (1 + m.problem.Terms[ode.Axial].At(x)*m.problem.Terms[ode.Shearing].At(x))
}

// data returns the two coefficients of a family's equations at a place.
func (m *medium) data(family int, x float64) (inertia, compliance float64) {
	t := &m.problem.Terms
	if family == bendingWaves {
		return t[ode.Rotary].At(x), t[ode.Flexure].At(x)
	}
	return t[ode.Mass].At(x), t[ode.Shearing].At(x) * m.tilt(x)
}

func newMedium(s *setup) (*medium, error) {
	b := *s.beam
	b.Loads = beam.Loads{Axial: b.Loads.Axial}
	problem, err := ode.Describe(&b, 0, ode.Static)
	if err != nil {
		return nil, err
	}
	m := &medium{setup: s, problem: problem, joints: s.Stations()}
	for _, stretch := range slices.Concat(b.Rigidity, b.ShearRigidity, b.Mass, b.Rotary, b.Loads.Axial) {
		m.joints = append(m.joints, stretch.From, stretch.To)
	}
	slices.Sort(m.joints)
	m.joints = slices.Compact(m.joints)
	for family := range m.clocks {
		m.clocks[family], err = m.clock(family)
		if err != nil {
			return nil, err
		}
	}
	return m, nil
}

// varies reports whether any of the beam's data changes between two places.
func (m *medium) varies(from, to float64) bool {
	for _, term := range m.problem.Terms {
		pieces := term.Clip(from, to).P
		if len(pieces) > 1 || len(pieces) == 1 && len(pieces[0]) > 1 {
			return true
		}
	}
	return false
}

// clock returns a family's travel time, ∫√(inertia·compliance) dx, at each joint and at steps between.
func (m *medium) clock(family int) ([]poly.Point, error) {
	clock := []poly.Point{{}}
	for i := 1; i < len(m.joints); i++ {
		from, to := m.joints[i-1], m.joints[i]
		count := 1
		if m.varies(from, to) {
			count = clockSteps
		}
		for k := 1; k <= count; k++ {
			last := clock[len(clock)-1]
			x := to - (to-from)*float64(count-k)/float64(count)
			inertia, compliance := m.data(family, (last.X+x)/2)
			if !(inertia*compliance > 0) {
				return nil, beam.Errorf("the method of characteristics needs Timoshenko theory, with mass and rotary inertia all along; at %s a wave would have no finite speed", last.X).
					Try("write `with method = modal`")
			}
			clock = append(clock, poly.Point{X: x, Value: last.Value + (x-last.X)*math.Sqrt(inertia*compliance)})
		}
	}
	return clock, nil
}

// transit returns a family's travel time over the whole beam.
func (m *medium) transit(family int) float64 { return m.time(family, m.beam.End) }

// time returns a family's travel time from the left end to x.
func (m *medium) time(family int, x float64) float64 {
	clock := m.clocks[family]
	i := max(1, sort.Search(len(clock)-1, func(i int) bool { return clock[i].X >= x }))
	p, q := clock[i-1], clock[i]
	return p.Value + (q.Value-p.Value)*(x-p.X)/(q.X-p.X)
}

// place is the inverse of time.
func (m *medium) place(family int, t float64) float64 {
	clock := m.clocks[family]
	i := max(1, sort.Search(len(clock)-1, func(i int) bool { return clock[i].Value >= t }))
	p, q := clock[i-1], clock[i]
	return p.X + (q.X-p.X)*(t-p.Value)/(q.Value-p.Value)
}

// crossings returns the travel time of each family over each stretch between joints.
func (m *medium) crossings() (times []float64) {
	for family := range m.clocks {
		for i := 1; i < len(m.joints); i++ {
			times = append(times, m.time(family, m.joints[i])-m.time(family, m.joints[i-1]))
		}
	}
	return times
}

// family is the cells of one kind of wave. Cell i lies between faces i and i+1.
// At a joint there are two faces, with an unused cell between them.
type family struct {
	faces     []float64
	impedance []float64
	// pull and push are the step over a cell's inertia and over its compliance.
	pull, push []float64
	// share is 1/(Z_left + Z_right) at a face.
	share []float64
	// joints holds, for each joint, the index of its right face; the left one is the face before.
	joints []int
	// ground is the stiffness on each cell's displacement: the foundation, or the axial force.
	// It is nil if there is none.
	ground []float64
	// even is the runs of cells that have one impedance and take exactly one step, where a wave only moves on.
	// uneven is all the other cells. One of them follows each even run.
	even, uneven []cellRange
}

// cellRange is the cells between two faces.
type cellRange struct{ from, to int }

// extend adds cell i to some ranges, all of which lie before it.
func extend(ranges []cellRange, i int) []cellRange {
	if last := len(ranges) - 1; last >= 0 && ranges[last].to == i {
		ranges[last].to++
		return ranges
	}
	return append(ranges, cellRange{i, i + 1})
}

// lay cuts the beam into the cells that a family crosses in one step.
func (m *medium) lay(which int, step float64) *family {
	f := &family{joints: []int{0}}
	for j := 1; j < len(m.joints); j++ {
		m.layStretch(f, which, step, m.joints[j-1], m.joints[j])
		f.joints = append(f.joints, len(f.faces))
	}
	f.share = make([]float64, len(f.faces))
	for i := 1; i < len(f.faces); i++ {
		f.share[i] = 1 / (f.impedance[i-1] + f.impedance[i])
	}
	return f
}

// layStretch appends the cells between two joints, and the unused one at the second.
func (m *medium) layStretch(f *family, which int, step, from, to float64) {
	t := m.time(which, from)
	total := m.time(which, to) - t
	count := int(total/step + wholeStep)
	uniform := !m.varies(from, to)
	for i := 0; i <= count; i++ {
		crossing := step
		if i == count/2 { // the middle cell takes what is left over
			crossing = max(step, total-float64(count-1)*step)
		}
		t += crossing
		end := to
		if i < count-1 {
			end = m.place(which, t)
		}
		var z, pull, push float64
		if i < count {
			inertia, compliance := m.data(which, (from+end)/2)
			z = math.Sqrt(inertia / compliance)
			pull = step / (z * crossing)
			push = step * z / crossing
		}
		if uniform && i < count && crossing == step {
			f.even = extend(f.even, len(f.faces))
		} else {
			f.uneven = extend(f.uneven, len(f.faces))
		}
		f.faces = append(f.faces, from)
		f.impedance = append(f.impedance, z)
		f.pull = append(f.pull, pull)
		f.push = append(f.push, push)
		if k, grounded := m.ground(which, from, end); grounded {
			f.ground = append(f.ground, k)
		}
		from = end
	}
}

// ground returns the stiffness on a cell's displacement, and whether the family has any on this beam.
func (m *medium) ground(which int, from, to float64) (float64, bool) {
	bed := m.problem.Terms[ode.Foundation]
	if which == bendingWaves {
		bed = m.problem.Terms[ode.Axial]
	}
	if len(bed.P) == 0 {
		return 0, false
	}
	k, _ := bed.Clip(from, to).Moments(0)
	if which == bendingWaves {
		k *= m.tilt((from + to) / 2)
	}
	return k, true
}

// arrival returns a time before which nothing can reach x. It is zero if neither family is the faster all along.
func (m *medium) arrival() func(x float64) float64 {
	var sources []beam.Range
	for _, d := range m.drives {
		if d.Moves {
			sources = append(sources, beam.Range{From: d.Place, To: d.Place})
		}
		for _, p := range slices.Concat(d.Loads.Forces, d.Loads.Couples) {
			sources = append(sources, beam.Range{From: p.At, To: p.At})
		}
		for _, s := range slices.Concat(d.Loads.Distributed, d.Loads.Curvature) {
			sources = append(sources, s.Range)
		}
	}
	var fast int
	switch {
	case m.keepsUp(shearWaves, bendingWaves):
		fast = shearWaves
	case m.keepsUp(bendingWaves, shearWaves):
		fast = bendingWaves
	default:
		return func(float64) float64 { return 0 }
	}
	return func(x float64) float64 {
		soonest, here := math.Inf(1), m.time(fast, x)
		for _, s := range sources {
			nearest := max(s.From, min(x, s.To))
			soonest = min(soonest, math.Abs(here-m.time(fast, nearest)))
		}
		return soonest
	}
}

// keepsUp reports whether one family is nowhere slower than another.
func (m *medium) keepsUp(family, rival int) bool {
	own, other := m.clocks[family], m.clocks[rival]
	for i := 1; i < len(own); i++ {
		ours, theirs := own[i].Value-own[i-1].Value, other[i].Value-other[i-1].Value
		if !(ours <= theirs*(1+sameSpeed)) {
			return false
		}
	}
	return true
}
