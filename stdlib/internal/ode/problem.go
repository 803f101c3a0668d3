package ode

import (
	"math"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// Term names one of the functions of x in the equations.
type Term uint8

// The terms.
const (
	Flexure    Term = iota // 1/EI
	Shearing               // 1/GAs
	Axial                  // N
	Foundation             // k
	Mass                   // m
	Rotary                 // ρI
	Load                   // q
	Curvature              // κ
	termCount
)

// Problem is a beam's data as piecewise polynomials and nodes, over a finite range.
type Problem struct {
	beam.Range
	Terms [termCount]poly.Curve
	Nodes []Node
	// Tensionless is the foundation that only pushes. It is not part of Terms.
	Tensionless poly.Curve
	// Tails continue an endless beam beyond the left and the right end of the range.
	Tails [2]*Tail
}

// Describe checks a beam and expands its data. Of an endless beam it takes in
// so many decay lengths, at some tuning, beyond the last thing declared.
func Describe(b *beam.Beam, decays float64, tuning Tuning) (*Problem, error) {
	if !(b.End > b.Start) {
		return nil, beam.Errorf("the beam has no length").Try("start with a line such as `beam 6 m`")
	}
	p := &Problem{Range: beam.Range{From: b.Start, To: b.End}}
	var err error
	if math.IsInf(b.End-b.Start, 0) {
		if err = p.window(b, decays, tuning); err != nil {
			return nil, err
		}
	}
	if p.Nodes, err = nodesOf(b, p.Range); err != nil {
		return nil, err
	}
	if p.Terms[Flexure], err = compliance("EI", b.Rigidity, p.Range); err != nil {
		return nil, err
	}
	if len(b.ShearRigidity) > 0 {
		if p.Terms[Shearing], err = compliance("GAs", b.ShearRigidity, p.Range); err != nil {
			return nil, err
		}
	}
	for _, term := range [...]struct {
		into    *poly.Curve
		name    string
		profile beam.Profile
		signed  bool
	}{
		{&p.Terms[Load], "the distributed load", b.Loads.Distributed, true},
		{&p.Terms[Axial], "the axial force", b.Loads.Axial, true},
		{&p.Terms[Curvature], "the imposed curvature", b.Loads.Curvature, true},
		{&p.Terms[Foundation], "the foundation's k", b.Foundation, false},
		{&p.Tensionless, "the foundation's k", b.Tensionless, false},
		{&p.Terms[Mass], "the mass", b.Mass, false},
		{&p.Terms[Rotary], "the rotary inertia", b.Rotary, false},
	} {
		if len(term.profile) == 0 {
			continue
		}
		for _, s := range term.profile {
			if !(s.From >= b.Start && s.To <= b.End && s.From <= s.To) {
				return nil, beam.Errorf(term.name+" from %s to %s is not within the beam", s.From, s.To)
			}
		}
		if *term.into, err = term.profile.Curve(term.name, p.Range); err != nil {
			return nil, err
		}
		if !term.signed {
			if low, high := term.into.Extremes(); low.Value < -1e-13*math.Abs(high.Value) {
				return nil, beam.Errorf(term.name+" is negative at %s", low.X)
			}
		}
	}
	return p, nil
}

// compliance returns one over a stiffness, which must be positive all along.
func compliance(name string, stiffness beam.Profile, over beam.Range) (poly.Curve, error) {
	if gap, ok := stiffness.Gap(over); ok {
		return poly.Curve{}, beam.Errorf(name+" is not given from %s to %s", gap.From, gap.To)
	}
	inverse := make(beam.Profile, len(stiffness))
	for i, s := range stiffness {
		if i > 0 && s.From < stiffness[i-1].To {
			return poly.Curve{}, beam.Errorf("the stretches of "+name+" overlap or are out of order at %s", s.From)
		}
		if err := Positive(name, s, over); err != nil {
			return poly.Curve{}, err
		}
		inverse[i] = beam.Stretch{Range: s.Range, Value: s.Value.Pow(-1)}
	}
	return inverse.Curve("1/"+name, over)
}

// Positive checks that a stretch stays above zero, and otherwise names the first place where it does not.
func Positive(name string, s beam.Stretch, over beam.Range) error {
	if v, ok := s.Value.Constant(); ok && v > 0 && !math.IsInf(v, 0) {
		return nil
	}
	c, err := beam.Profile{s}.Curve(name, over)
	if err != nil || len(c.P) == 0 {
		return err
	}
	if low, _ := c.Extremes(); low.Value <= 0 {
		if zeros := c.Zeros(); len(zeros) > 0 && c.At(c.X[0]) >= 0 {
			low.X = zeros[0].From
		}
		return beam.Errorf(name+" must stay positive, but it reaches zero or less at %s", low.X).
			Try("check the expression and its range")
	}
	return nil
}

// With returns a copy of the problem whose nodes may be changed.
func (p *Problem) With() *Problem {
	q := *p
	q.Nodes = append([]Node(nil), p.Nodes...)
	return &q
}
