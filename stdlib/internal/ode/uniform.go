package ode

// uniformTerms is how many terms of the series in P reach round-off. On a segment within reach the
// eigenvalues of P·L² are below 8, and 8¹⁶/32! is 1e-21.
const uniformTerms = 16

// overFactorial holds 1/n!.
var overFactorial = func() (table [2 * uniformTerms]float64) {
	factorial := 1.0
	for n := range table {
		table[n] = 1 / factorial
		factorial *= float64(n + 1)
	}
	return table
}()

// uniform reports whether the terms of the unloaded equations are constant.
func (t *Terms) uniform() bool {
	for _, p := range t[:Load] {
		if len(p) > 1 {
			return false
		}
	}
	return true
}

// uniformTransfer sets m to the transfer matrix of a uniform segment. It sums the same series as Transfer, far sooner.
//
// With x = (y, M) and w = (ψ, V), the equations are x′ = B·w and w′ = C·x. So x″ = P·x with P = B·C, and
//
//	x(L) = even·x + odd·B·w    even = Σ Pⁿ·L²ⁿ/(2n)!    odd = Σ Pⁿ·L²ⁿ⁺¹/(2n+1)!
//
// and likewise for w. Since P² = trace·P − determinant, each sum is a number plus a number times P.
func (m *Matrix) uniformTransfer(seg Segment, tuning Tuning) {
	t, l := seg.Terms, seg.Length
	flexure, shearing, axial := t[Flexure].At(0), t[Shearing].At(0), tuning.Axial*t[Axial].At(0)
	tilt := 1 / (1 + axial*shearing)
	bed := t[Foundation].At(0) - tuning.Omega2*t[Mass].At(0)
	turning := tilt*axial - tuning.Omega2*t[Rotary].At(0)
	// B = [tilt, −tilt·shearing; turning, tilt] and C = [0, flexure; −bed, 0]. These are P·L².
	p00, p01 := tilt*shearing*bed*l*l, tilt*flexure*l*l
	p10, p11 := -tilt*bed*l*l, turning*flexure*l*l
	trace, determinant := p00+p11, p00*p11-p01*p10
	var even, evenP, odd, oddP float64
	for n := uniformTerms - 1; n >= 0; n-- {
		even, evenP = overFactorial[2*n]-determinant*evenP, even+trace*evenP
		odd, oddP = overFactorial[2*n+1]-determinant*oddP, odd+trace*oddP
	}
	e00, e01, e10, e11 := even+evenP*p00, evenP*p01, evenP*p10, even+evenP*p11
	o00, o01, o10, o11 := l*(odd+oddP*p00), l*oddP*p01, l*oddP*p10, l*(odd+oddP*p11)
	m[atY] = State{e00, o00*tilt + o01*turning, e01, tilt * (o01 - o00*shearing)}
	m[atSlope] = State{flexure * o10, e11, flexure * o11, e01}
	m[atMoment] = State{e10, o10*tilt + o11*turning, e11, tilt * (o11 - o10*shearing)}
	m[atShear] = State{-bed * o00, e10, -bed * o01, e00}
}
