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
// velocity u with inertia·u̇ = F′ and compliance·Ḟ = u′. Family 0 is shear
// (F = −V, u = ẏ) and family 1 is bending (F = M, u = ψ̇). Each has its own
// cells, which its waves cross in exactly one time step, so that a front stays
// sharp even when the two speeds differ. What is left over of a stretch makes
// one of its cells a little longer.

// medium is the beam's data, for any resolution.
type medium struct {
	*setup
	problem *ode.Problem
	// joints are the places where waves are reflected, or loads come in.
	joints []float64
	// clocks give, for each family, the travel time from the left end at some close places.
	clocks [2][]poly.Point
}

// tilt is 1/(1 + N/GAs): how much of the section's rotation the axis follows.
func (m *medium) tilt(x float64) float64 {
	return 1 / (1 + m.problem.Terms[ode.Axial].At(x)*m.problem.Terms[ode.Shearing].At(x))
}

func (m *medium) data(family int, x float64) (inertia, compliance float64) {
	t := &m.problem.Terms
	if family == 1 {
		return t[ode.Rotary].At(x), t[ode.Flexure].At(x)
	}
	return t[ode.Mass].At(x), t[ode.Shearing].At(x) * m.tilt(x)
}

func newMedium(s *setup) (*medium, error) {
	b := *s.beam
	b.Loads = beam.Loads{Axial: b.Loads.Axial}
	m := &medium{setup: s, joints: s.Stations()}
	var err error
	if m.problem, err = ode.Describe(&b, 0, ode.Static); err != nil {
		return nil, err
	}
	for _, stretch := range slices.Concat(b.Rigidity, b.ShearRigidity, b.Mass, b.Rotary, b.Loads.Axial) {
		m.joints = append(m.joints, stretch.From, stretch.To)
	}
	slices.Sort(m.joints)
	m.joints = slices.Compact(m.joints)
	for family := range m.clocks {
		clock := []poly.Point{{}}
		for i := 1; i < len(m.joints); i++ {
			from, to, count := m.joints[i-1], m.joints[i], 1
			if slices.ContainsFunc(m.problem.Terms[:], func(c poly.Curve) bool {
				return slices.ContainsFunc(c.Clip(from, to).P, func(p poly.Poly) bool { return len(p) > 1 }) || len(c.Clip(from, to).P) > 1
			}) {
				count = 8000
			}
			for k := 1; k <= count; k++ {
				last, x := clock[len(clock)-1], to-(to-from)*float64(count-k)/float64(count)
				inertia, compliance := m.data(family, (last.X+x)/2)
				if !(inertia*compliance > 0) {
					return nil, beam.Errorf("the method of characteristics needs Timoshenko theory, with mass and rotary inertia all along; at %s a wave would have no finite speed", last.X).
						Try("write `with method = modal`")
				}
				clock = append(clock, poly.Point{X: x, Value: last.Value + (x-last.X)*math.Sqrt(inertia*compliance)})
			}
		}
		m.clocks[family] = clock
	}
	return m, nil
}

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
	// pull and push are the step over a cell's inertia and over its compliance. share is 1/(Z_left + Z_right) at a face.
	pull, push, share []float64
	// joints holds, for each joint, the index of its right face; the left one is the face before.
	joints []int
	// ground is the stiffness on each cell's displacement: the foundation, or the axial force. It is nil if there is none.
	ground []float64
}

// coupling turns a shear cell's force and a bending cell's velocity into one another, where the cells overlap.
type coupling struct {
	shear, bending          int32
	cos, toBending, toShear float64
}

func (m *medium) lay(which int, step float64) *family {
	f := &family{}
	bed := [2]poly.Curve{m.problem.Terms[ode.Foundation], m.problem.Terms[ode.Axial]}[which]
	for j, from := range m.joints {
		if f.joints = append(f.joints, len(f.faces)); j == len(m.joints)-1 {
			break
		}
		start, total := m.time(which, from), m.time(which, m.joints[j+1])-m.time(which, from)
		count := int(total/step + 1e-7)
		for i, t := 0, start; i <= count; i++ {
			crossing, end := step, m.joints[j+1]
			if i == count/2 {
				crossing = max(step, total-float64(count-1)*step)
			}
			if t += crossing; i < count-1 {
				end = m.place(which, t)
			}
			inertia, compliance := m.data(which, (from+end)/2)
			z := math.Sqrt(inertia / compliance)
			pull, push := step/(z*crossing), step*z/crossing
			if i == count {
				z, pull, push = 0, 0, 0
			}
			f.faces, f.impedance, f.pull, f.push = append(f.faces, from), append(f.impedance, z), append(f.pull, pull), append(f.push, push)
			if len(bed.P) > 0 {
				k, _ := bed.Clip(from, end).Moments(0)
				f.ground = append(f.ground, k*[2]float64{1, m.tilt((from + end) / 2)}[which])
			}
			from = end
		}
	}
	f.share = make([]float64, len(f.faces))
	for i := 1; i < len(f.faces); i++ {
		f.share[i] = 1 / (f.impedance[i-1] + f.impedance[i])
	}
	return f
}

// couple returns the couplings for half a step, from left to right.
func (m *medium) couple(shear, bending *family) (couplings []coupling) {
	for i, j := 0, 0; i+1 < len(shear.faces) && j+1 < len(bending.faces); {
		from, to := max(shear.faces[i], bending.faces[j]), min(shear.faces[i+1], bending.faces[j+1])
		if to-from > 1e-6*(shear.faces[i+1]-shear.faces[i]) && shear.push[i]*bending.pull[j] > 0 {
			ratio := math.Sqrt(bending.pull[j] / shear.push[i])
			sin, cos := math.Sincos((to - from) * m.tilt((from+to)/2) * math.Sqrt(shear.push[i]*bending.pull[j]) / 2)
			couplings = append(couplings, coupling{int32(i), int32(j), cos, sin * ratio, sin / ratio})
		}
		if shear.faces[i+1] <= bending.faces[j+1] {
			i++
		} else {
			j++
		}
	}
	return couplings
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
	for fast, own := range m.clocks {
		other, faster := m.clocks[1-fast], true
		for i := 1; i < len(own); i++ {
			faster = faster && own[i].Value-own[i-1].Value <= (other[i].Value-other[i-1].Value)*(1+1e-9)
		}
		if faster {
			return func(x float64) float64 {
				soonest, here := math.Inf(1), m.time(fast, x)
				for _, s := range sources {
					soonest = min(soonest, math.Abs(here-m.time(fast, max(s.From, min(x, s.To)))))
				}
				return soonest
			}
		}
	}
	return func(float64) float64 { return 0 }
}
