package ode

import "math"

// This file says below which size a solved field is round-off.

const (
	// SumNoise is the round-off in adding up a series, as a share of the field.
	SumNoise = 1e-14
	// placeNoise is the round-off in a position, as a share of its distance from the origin.
	placeNoise = 4e-16
	// noiseMargin allows for the solver's estimate of its error being one random draw.
	noiseMargin = 16
)

// RoundOff returns the noise of each field of a response, given a bound on each, and its CoupleSizes.
func (m *Mesh) RoundOff(r *Response, sizes, cancelled State) (noise State) {
	// Positions are rounded too, and more so the further they are from the origin.
	furthest := max(-m.Nodes[0].X, m.Nodes[len(m.Segments)].X)
	grain := SumNoise + placeNoise*furthest/m.Unit
	for f := range noise {
		noise[f] = max(noiseMargin*r.Noise[f], grain*sizes[f], grain*cancelled[f])
	}
	return noise
}

// CoupleSizes returns the sizes that a source's distributed couple alone would give the fields.
// The shear may cancel it all along, and leave only its round-off.
func (m *Mesh) CoupleSizes(source Source) State {
	moment := 0.0
	for _, seg := range m.Segments[source.From:min(source.To, len(m.Segments))] {
		moment = max(moment, seg.Terms[Couple].Bound()*seg.Length)
	}
	if moment == 0 {
		return State{}
	}
	flexure := math.Inf(1)
	for _, seg := range m.Segments {
		flexure = min(flexure, seg.Terms[Flexure].At(0))
	}
	slope := moment * m.Unit * flexure
	return State{atY: slope * m.Unit, atSlope: slope, atMoment: moment, atShear: moment / m.Unit}
}
