package statics

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// Wave is the term Coef·u^Power·e^(−Decay·u)·cos(Turn·u), or with the sine.
// u is the distance from the left end of its stretch, or from the right one.
type Wave struct {
	Coef, Decay, Turn float64
	Power             int
	Sine, FromRight   bool
}

// Form is a field on a uniform stretch, in closed form.
type Form struct {
	beam.Range
	Waves []Wave
	// Series says that the stretch is so short against its decay length that the
	// closed form cancels to nothing, and Waves is its power series.
	Series bool
}

func (f *Form) at(w Wave, x float64) float64 {
	u := x - f.From
	if w.FromRight {
		u = f.To - x
	}
	turn := math.Cos(w.Turn * u)
	if w.Sine {
		turn = math.Sin(w.Turn * u)
	}
	return w.Coef * math.Pow(u, float64(w.Power)) * math.Exp(-w.Decay*u) * turn
}

// ClosedForms returns the deflection, slope, moment or shear of each uniform
// stretch, or an error that says where there is no closed form.
func (s *Solution) ClosedForms(field beam.Field) ([]Form, error) {
	c, err := s.Curve(field)
	if err != nil {
		return nil, err
	}
	for _, q := range slices.Concat(s.beam.Loads.Distributed, s.beam.Loads.Curvature) {
		if !q.Value.Polynomial() {
			return nil, beam.Errorf("the load from %s to %s is not a polynomial", q.From, q.To)
		}
	}
	p := s.problem
	var cuts []float64
	for _, n := range p.Nodes {
		cuts = append(cuts, n.X)
	}
	for _, term := range p.Terms {
		cuts = append(cuts, term.X...)
	}
	if p.Tails != [2]*ode.Tail{} {
		cuts = append(cuts, s.Core.From, s.Core.To)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	forms := make([]Form, len(cuts)-1)
	for i := range forms {
		over := beam.Range{From: cuts[i], To: cuts[i+1]}
		var uniform ode.Tail
		for t := range ode.Mass {
			data := p.Terms[t].Between(over.From, over.To)
			if uniform.Terms[t] = data.At(0); data.Swing() > 0 {
				return nil, beam.Errorf("the stiffness, foundation or axial force varies from %s on", over.From)
			}
		}
		forms[i].Range = over
		if i == 0 && p.Tails[0] != nil {
			forms[i].From = math.Inf(-1)
		}
		if i == len(forms)-1 && p.Tails[1] != nil {
			forms[i].To = math.Inf(1)
		}
		forms[i].find(field, c, over, &uniform, p.Terms[ode.Load].Between(over.From, over.To), p.Terms[ode.Curvature].Between(over.From, over.To))
	}
	return forms, nil
}

// find writes the form. Every field obeys (D⁴ − p·D² + r)·f = g, with a polynomial
// g; the four constants of the rest are fitted to the solution.
func (f *Form) find(field beam.Field, c poly.Curve, over beam.Range, uniform *ode.Tail, load, curvature poly.Poly) {
	a, p, r := uniform.System(ode.Static)
	length := over.To - over.From
	// By Cayley and Hamilton, g = (D³ + A·D² + (A² − p)·D + A³ − p·A)·forcing.
	n := max(len(load), len(curvature))
	particular := make([]float64, n+8) // as derivatives at the left end
	g := make([]float64, n)
	for k, factorial := 0, 1.0; k < n; k++ {
		forcing := ode.State{1: append(curvature.Plus(0, load), 0)[k] * factorial, 3: append(load.Plus(0, curvature), 0)[k] * factorial}
		once := a.Apply(forcing)
		twice := a.Apply(once).Plus(-p, forcing)
		for order, u := range [4]ode.State{a.Apply(twice), twice, once, forcing} {
			if k >= order {
				g[k-order] += u[field]
			}
		}
		factorial *= float64(k+1) / length
	}
	for k := n - 1; k >= 0; k-- {
		switch {
		case r != 0:
			particular[k] = (g[k] + p*particular[k+2] - particular[k+4]) / r
		case p != 0:
			particular[k+2] = (particular[k+4] - g[k]) / p
		default:
			particular[k+4] = g[k]
		}
	}
	var known []Wave
	for k, derivative := range particular {
		known = append(known, Wave{Coef: derivative / math.Gamma(float64(k+1)), Power: k, FromRight: math.IsInf(f.From, 0)})
	}
	free := slices.DeleteFunc(homogeneous(p, r, math.IsInf(f.From, 0)), func(w Wave) bool {
		return w.FromRight && math.IsInf(f.To, 0) || !w.FromRight && math.IsInf(f.From, 0)
	})
	if f.fit(c, over, known, free) {
		return
	}
	f.Waves, f.Series = nil, true
	for k, coefficient := range c.Between(over.From, over.To) {
		f.Waves = append(f.Waves, Wave{Coef: coefficient / math.Pow(length, float64(k)), Power: k})
	}
}

// homogeneous returns four solutions of (D⁴ − p·D² + r)·f = 0, none of which grows away from its end.
func homogeneous(p, r float64, fromRight bool) (waves []Wave) {
	discriminant := p*p - 4*r
	if discriminant < -1e-12*r {
		decay, turn := math.Sqrt(2*math.Sqrt(r)+p)/2, math.Sqrt(2*math.Sqrt(r)-p)/2
		for i := range 4 {
			waves = append(waves, Wave{Coef: 1, Decay: decay, Turn: turn, Sine: i%2 == 1, FromRight: i >= 2})
		}
		return waves
	}
	larger := (p + math.Copysign(math.Sqrt(max(discriminant, 0)), p)) / 2
	squares, repeated := [2]float64{larger, larger}, discriminant <= 1e-12*r
	if !repeated {
		squares[1] = r / larger
	}
	for i, square := range squares {
		w := Wave{Coef: 1}
		if repeated {
			w.Power = i
		}
		other := w
		switch rate := math.Sqrt(math.Abs(square)); {
		case square > 0:
			w.Decay, other.Decay, other.FromRight = rate, rate, true
		case square < 0:
			w.Turn, other.Turn, other.Sine = rate, rate, true
		default:
			w = Wave{Coef: 1, Power: 2 * w.Power, FromRight: fromRight}
			other = Wave{Coef: 1, Power: w.Power + 1, FromRight: fromRight}
		}
		waves = append(waves, w, other)
	}
	return waves
}

// fit finds the free waves' coefficients by least squares, and reports whether the form then gives the curve back.
func (f *Form) fit(c poly.Curve, over beam.Range, known, free []Wave) bool {
	length := over.To - over.From
	var places []float64
	for _, share := range [...]float64{1e-9, 0.07, 0.23, 0.41} {
		for _, w := range free {
			reach := share * min(length, 6/(w.Decay+w.Turn))
			places = append(places, over.From+max(reach, 1e-9*length), over.To-max(reach, 1e-9*length), over.From+0.9*share*length+0.1*length)
		}
	}
	shapes, values, sizes := mat.NewDense(len(places), len(free), nil), mat.NewVecDense(len(places), nil), make([]float64, len(free))
	for i, x := range places {
		rest := c.At(x)
		for _, w := range known {
			rest -= f.at(w, x)
		}
		values.SetVec(i, rest)
		for j, w := range free {
			sizes[j] = math.Pow(min(length, 1/w.Decay), float64(w.Power))
			shapes.Set(i, j, f.at(w, x)/sizes[j])
		}
	}
	var found mat.VecDense
	failed := found.SolveVec(shapes, values) != nil
	size, bulk := c.Bound(), 0.0
	for j := range free {
		free[j].Coef = found.AtVec(j) / sizes[j]
	}
	for _, w := range slices.Concat(known, free) {
		if reach := math.Abs(w.Coef) * math.Pow(min(length, 1/w.Decay), float64(w.Power)); reach > 1e-13*size {
			f.Waves, bulk = append(f.Waves, w), bulk+reach
		}
	}
	inOnePiece := len(c.Clip(over.From, over.To).P) == 1
	return !inOnePiece || !failed && bulk <= 1e4*size
}
