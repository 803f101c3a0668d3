package transient

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"

	"beamlang/internal/base/limits"
	"beamlang/internal/base/progress"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// closedForm is Appendix C of NACA TN 2874, for a uniform beam whose two wave speeds are equal.
//
// In the note's dimensionless form, K = M + 2λi·v and Z = V + 2λi·ω travel
// together along a semi-infinite beam, and are found from K at its end by
// Duhamel's integral over eqs. C25 and C26. On a pinned end K is the applied
// couple, and the far support is met by images (eqs. C33 and C34). At the root
// of the cantilever it is the root moment of eq. C18 with the given velocity.
type closedForm struct {
	*setup
	lambda, crossing, rigidity float64
	cantilever                 bool
	// end is K at x = 0, over time. Its integral gives the displacements as it gives the velocities.
	end, endIntegral complexCurve
	nodes, weights   [gaussPoints]float64 // of Gauss's rule
	refinement       float64              // how many times the usual panels its integrals have
	refined          *closedForm          // the one that it is judged against
	drift            float64              // the phase lost over the duration by speeds that are not quite equal
	spent            int                  // points of Gauss's rule
}

// complexCurve is a complex function of time.
type complexCurve struct{ re, im poly.Curve }

// after returns the value just after a time.
func (c *complexCurve) after(t float64) complex128 {
	return complex(side(c.re, t, true), side(c.im, t, true))
}

// gaussPoints take a panel of a few radians to round-off.
const gaussPoints = 10

// mostReflections bounds the crossings of the beam, each weighted by the panels of its integral.
const mostReflections = 20_000

// misfit is the refusal of a beam that the closed forms do not describe.
func misfit(reason string) error {
	return beam.Errorf("the method `exact` does not fit this beam: " + reason).Try("use `characteristics` or `modal`")
}

func newClosedForm(s *setup, refinement float64) (*closedForm, error) {
	b := s.beam
	uniform := func(p beam.Profile) float64 { // zero if it is not
		if v, constant := p.Constant(beam.Range{To: b.End}); constant {
			return v
		}
		return 0
	}
	rigidity, rotary := uniform(b.Rigidity), uniform(b.Rotary)
	shearRigidity, mass := uniform(b.ShearRigidity), uniform(b.Mass)
	if rigidity == 0 || rotary == 0 || shearRigidity == 0 || mass == 0 {
		return nil, misfit("the closed forms are for a uniform Timoshenko beam with rotary inertia")
	}
	speed := math.Sqrt(rigidity / rotary)
	mismatch := math.Abs(math.Sqrt(shearRigidity/mass)/speed - 1)
	switch {
	case mismatch > sameSpeed:
		return nil, misfit("the closed forms need equal wave speeds, so that EI/rotary = GAs/mass")
	case len(b.Foundation)+len(b.Releases)+len(b.PointMasses)+len(b.Loads.Axial) > 0:
		return nil, misfit("the closed forms take no foundation, release, point mass or axial load")
	}
	c := &closedForm{
		setup:      s,
		lambda:     b.End / 2 * math.Sqrt(mass/rotary),
		crossing:   b.End / speed,
		rigidity:   rigidity,
		refinement: refinement,
	}
	c.drift = mismatch * (1 + 2*c.lambda*s.duration/c.crossing)
	crossings := s.duration / c.crossing
	if !(crossings*(1+c.lambda*crossings) <= mostReflections) {
		return nil, misfit("with n crossings of the beam, n*(1 + n*L/2*sqrt(mass/rotary)) is past " + limits.Text(mostReflections))
	}
	d := s.drives[0]
	switch {
	case s.isStruckCantilever():
		if s.duration > 2*c.crossing*(1+roundOff) {
			return nil, misfit("the cantilever's closed form ends when the wave has returned to the root")
		}
		velocity, _ := d.History.Constant()
		c.cantilever = true
		c.rootOfCantilever(-velocity / speed)
	case s.isSpanWithEndCouple():
		c.end.re = d.factor.Scale(d.Loads.Couples[0].Value * b.End / c.rigidity)
	default:
		return nil, misfit("the closed forms are for a cantilever whose root at x = 0 moves at a steady velocity, and a simple span with a couple at x = 0")
	}
	c.endIntegral = complexCurve{c.end.re.Integral(), c.end.im.Integral()}
	quad.Legendre{}.FixedLocations(c.nodes[:], c.weights[:], 0, 1)
	return c, nil
}

// heldAt reports whether a support of one of some kinds, with no rotational spring, stands at x.
func (s *setup) heldAt(x float64, kinds ...beam.SupportKind) bool {
	return slices.ContainsFunc(s.beam.Supports, func(support beam.Support) bool {
		return support.At == x && support.Kr == 0 && slices.Contains(kinds, support.Kind)
	})
}

// isStruckCantilever reports whether this is a cantilever whose root, at x = 0, moves at a steady velocity.
func (s *setup) isStruckCantilever() bool {
	if len(s.drives) != 1 || len(s.beam.Supports) != 1 {
		return false
	}
	_, steady := s.drives[0].History.Constant()
	return s.drives[0].Moves && steady && s.heldAt(0, beam.Fixed)
}

// isSpanWithEndCouple reports whether this is a simple span that is driven by a couple at x = 0 alone.
func (s *setup) isSpanWithEndCouple() bool {
	if len(s.drives) != 1 || len(s.beam.Supports) != 2 {
		return false
	}
	l := s.drives[0].Loads
	pinned := s.heldAt(0, beam.Pin, beam.Roller) && s.heldAt(s.beam.End, beam.Pin, beam.Roller)
	others := len(l.Forces) + len(l.Distributed) + len(l.Curvature)
	return pinned && len(l.Couples) == 1 && l.Couples[0].At == 0 && others == 0
}

// rootOfCantilever sets K at the root, for a downward velocity v in wave speeds:
//
//	K(τ) = 2λ·v·(∫ J₁(2λτ)/τ dτ + i)
func (c *closedForm) rootOfCantilever(downward float64) {
	const degree = 12 // takes a piece of one radian to round-off
	var rate poly.Curve
	count := c.refinement * math.Ceil(2*c.lambda*c.duration/c.crossing)
	for i := range int(count) {
		piece := poly.Fit(degree, func(t float64) float64 {
			tau := c.duration / c.crossing * (float64(i) + t) / count
			return downward * 2 * c.lambda * math.J1(2*c.lambda*tau) / tau / c.crossing
		})
		rate.Append(c.duration*float64(i)/count, c.duration*(float64(i+1)/count), piece)
	}
	c.end.re = rate.Integral()
	c.end.im.Append(0, c.duration, poly.Poly{2 * c.lambda * downward})
}

// wave returns K and Z at a distance xi along the semi-infinite beam, at time tau, for a history at its end.
// With h(θ) = end(τ − θ)·e^(iλθ), ρ = √(θ² − ξ²), and integrals over θ from ξ to τ:
//
//	K = h(ξ) − λ·∫ h·ξ·J₁(λρ)/ρ dθ
//	Z = 2λi·(h(ξ) + λ·∫ h·(i·J₀(λρ) − θ·J₁(λρ)/ρ) dθ)
func (c *closedForm) wave(end *complexCurve, xi, tau float64) (k, z complex128) {
	// Panels to a radian of λ·θ. Far along the beam, the Bessel functions turn much faster just behind the front.
	const fewestPanels, mostPanels, radiansPerExtraPanel = 0.5, 8, 40
	const leastRho = 1e-300 // keeps J₁(λρ)/ρ from being 0/0 on the front
	if tau < xi {
		return 0, 0
	}
	lambda := c.lambda
	history := func(theta float64) complex128 {
		t := max(0, min((tau-theta)*c.crossing, c.duration))
		return end.after(t) * cmplx.Exp(complex(0, lambda*theta))
	}
	k = history(xi)
	z = k
	cuts := []float64{xi, tau}
	for _, t := range end.re.X {
		cuts = append(cuts, max(xi, tau-t/c.crossing))
	}
	slices.Sort(cuts)
	density := max(fewestPanels, min(lambda*xi/radiansPerExtraPanel, mostPanels))
	for i := 1; i < len(cuts); i++ {
		panels := c.refinement * math.Ceil((cuts[i]-cuts[i-1])*lambda*density)
		length := (cuts[i] - cuts[i-1]) / panels
		c.spent += int(panels) * len(c.nodes)
		for panel := range int(panels) {
			for g, place := range c.nodes {
				theta := cuts[i-1] + length*(float64(panel)+place)
				rho := max(leastRho, math.Sqrt((theta-xi)*(theta+xi)))
				weighted := history(theta) * complex(c.weights[g]*length*lambda, 0)
				bessel := math.J1(lambda*rho) / rho
				k -= weighted * complex(xi*bessel, 0)
				z += weighted * complex(-theta*bessel, math.J0(lambda*rho))
			}
		}
	}
	return k, z * complex(0, 2*lambda)
}

// reaches reports whether the closed form holds at a place and time.
func (c *closedForm) reaches(x, t float64) bool {
	return !c.cantilever || t/c.crossing <= 2-x/c.beam.End+roundOff
}

func errReturned() error {
	return beam.Errorf("the closed form of the cantilever holds only until the wave returns from the free end").
		Try("ask nearer the root or earlier, or use another method")
}

// value returns a field of the motion.
func (c *closedForm) value(f beam.Field, x, t float64) float64 {
	length := c.beam.End
	xi, tau := x/length, t/c.crossing
	end := &c.end
	if isDisplacement(f) {
		end = &c.endIntegral
	}
	k, z := c.wave(end, xi, tau)
	for image := 2.0; !c.cantilever && image-xi <= tau; image += 2 {
		backK, backZ := c.wave(end, image-xi, tau)
		onK, onZ := c.wave(end, image+xi, tau)
		k = k - backK + onK
		z = z + backZ + onZ
	}
	// The note measures motion downward.
	switch f {
	case beam.Slope:
		return -imag(z) / (2 * c.lambda) / c.crossing
	case beam.Moment:
		return real(k) * c.rigidity / length
	case beam.Shear:
		return real(z) * c.rigidity / length / length
	default:
		return -imag(k) / (2 * c.lambda) * length / c.crossing
	}
}

func (c *closedForm) sweep(ctx context.Context, count int, time func(int) float64, visit func(float64, frame)) error {
	for i := range count {
		if err := progress.Report(ctx, float64(i)/float64(count)); err != nil {
			return err
		}
		t, holds := time(i), true
		visit(t, func(f beam.Field, x float64, _ bool) float64 {
			holds = holds && c.reaches(x, t)
			if ctx.Err() != nil {
				return 0
			}
			return c.value(f, x, t)
		})
		if !holds {
			return errReturned()
		}
	}
	return ctx.Err()
}

// byClosedForms states the errors from the same integrals with twice the panels.
func (m *Motion) byClosedForms(ctx context.Context) error {
	const snapshots = 6
	const near, far = 0.37, 0.81 // shares of a length that fall on no node of a low mode
	c, err := newClosedForm(m.setup, 1)
	if err != nil {
		return err
	}
	c.refined, err = newClosedForm(m.setup, 2)
	if err != nil {
		return err
	}
	m.engine, m.Converged = c, true
	times := m.snapshots(snapshots)
	for i, f := range fields {
		var peak, difference float64
		for k, t := range times {
			if err := wholePass.part(i, len(fields)).report(ctx, k, len(times)); err != nil {
				return err
			}
			// The wave has passed these places, however short the time.
			passed := m.beam.End * min(1, t/c.crossing)
			for _, x := range [...]float64{0, near * passed, far * passed} {
				if c.reaches(x, t) {
					v := c.value(f, x, t)
					peak = max(peak, math.Abs(v))
					difference = max(difference, math.Abs(v-c.refined.value(f, x, t)))
				}
			}
		}
		m.state(f, peak, c.quadratureError(difference, peak))
	}
	return nil
}

// quadratureError returns the error that goes with a difference from the refined integrals.
func (c *closedForm) quadratureError(difference, peak float64) float64 {
	// The places that were tried are few, and the sums have round-off that both share.
	const allowance = 10
	return allowance*difference + (roundOff+c.drift)*peak
}

func (c *closedForm) doubt(
	ctx context.Context, m *Motion, probes []beam.Effect, times []float64,
) (worst Doubt, err error) {
	ours, err := c.values(ctx, c, probes, times)
	if err != nil {
		return worst, err
	}
	refined, err := c.values(ctx, c.refined, probes, times)
	if err != nil {
		return worst, err
	}
	for i, p := range probes {
		for k := range times {
			worst.Size = max(worst.Size, c.quadratureError(math.Abs(ours[i][k]-refined[i][k]), m.Peaks[p.Field]))
		}
	}
	return worst, nil
}

func (c *closedForm) finer(context.Context, *Motion) (bool, error) { return false, nil }
