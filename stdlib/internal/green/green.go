// Package green holds a beam's influence function G(x, ξ), a field at x under a
// unit downward load at ξ, and bounds it for all x on a strip of the beam.
//
// On one segment of the solver's mesh the field follows from the state at the
// segment's start, so on either side of the load
//
//	G(x, ξ) = Σ shape[j](x)·line[j](ξ)
//
// where shape[j] is the field that a unit of state j gives, and line[j] is the
// influence line of that state. Four solves thus give every influence line of the segment.
package green

import (
	"math"
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/ode"
	"beamlang/stdlib/poly"
)

// Function is the influence function of one field. It is safe for concurrent use,
// but the ceilings of any one Segment are made by one goroutine at a time.
type Function struct {
	// Places are the ends of the segments.
	Places []float64

	field    beam.Field
	system   *ode.System
	segments store
}

// Segment is the influence function for the sections on one segment.
type Segment struct {
	beam.Range
	shapes [4]poly.Poly
	// left is for a load left of the section, and right for one right of it. Both run on over the segment itself.
	left, right branch
	noise       float64
	terms       int // of the lines on the segment itself
}

// New factors the equations of a beam that has no transverse load. The field is
// one of the first four, and a segment will end at each of the cuts.
func New(b *beam.Beam, field beam.Field, cuts []float64) (*Function, error) {
	marked := *ode.WithSomeRigidity(b)
	marked.Loads.Forces = nil
	for _, x := range cuts {
		if x >= b.Start && x <= b.End && !math.IsInf(x, 0) {
			marked.Loads.Forces = append(marked.Loads.Forces, beam.Point{At: x})
		}
	}
	problem, err := ode.Describe(&marked, ode.Decays, ode.Static)
	if err != nil {
		return nil, err
	}
	mesh, err := problem.Mesh(ode.Static)
	if err != nil {
		return nil, err
	}
	g := &Function{Places: mesh.Places(), field: field, system: mesh.Factor(ode.Static)}
	g.segments.made = make([]*Segment, len(mesh.Segments))
	return g, nil
}

// Line returns the influence line of the field on one side of a place.
func (g *Function) Line(x float64, right bool) poly.Curve {
	last := len(g.Places) - 2
	if g.field == beam.Shear {
		x = ode.InsideEnds(x, beam.Range{From: g.Places[0], To: g.Places[last+1]})
	}
	i, onPlace := slices.BinarySearch(g.Places, x)
	if !onPlace || !right {
		i--
	}
	s := g.Segment(max(0, min(i, last)))
	var mix ode.State
	for j, shape := range s.shapes {
		mix[j] = shape.At(s.local(x))
	}
	return s.mixture(control{mix: mix}, x, x)
}

// mixture returns the left branch up to one place, and the right branch from another.
func (s *Segment) mixture(c control, leftTo, rightFrom float64) poly.Curve {
	pieces := s.pieces() + 1
	line, room := s.emptyLine(pieces), s.roomFor(pieces)
	s.left.appendTo(&line, &room, c, math.Inf(-1), leftTo)
	s.right.appendTo(&line, &room, c, rightFrom, math.Inf(1))
	return line
}

func (s *Segment) emptyLine(pieces int) poly.Curve {
	return poly.Curve{X: make([]float64, 0, pieces+1), P: make([]poly.Poly, 0, pieces), Noise: s.noise}
}

// roomFor returns room for some pieces, if they are about as long as those beside the section.
func (s *Segment) roomFor(pieces int) room { return make(room, pieces*s.terms) }

// ReactionLine returns the influence line of the support at x: of its force for the shear, or its couple for the moment.
func (g *Function) ReactionLine(f beam.Field, x float64) poly.Curve {
	i, _ := slices.BinarySearch(g.Places, x)
	jump, moved := ode.UnitCut(f, true).Jump, *g.system.Nodes[i]
	moved.Imposed = [2]float64{jump[beam.Deflection], jump[beam.Slope]}
	response := g.system.SolveNear(ode.Source{From: i, To: i + 1, Instead: &moved})
	line := poly.Curve{X: g.Places[response.First:][:len(response.Starts)+1]}
	var e expander
	for k, start := range response.Starts {
		line.P = append(line.P, e.expand(g.system.Segments[response.First+k], start, beam.Deflection))
	}
	sizes := ode.State{beam.Deflection: line.Bound()}
	line.Noise = g.system.RoundOff(response, sizes, ode.State{})[beam.Deflection]
	return line
}

func (s *Segment) local(x float64) float64 { return (x - s.From) / (s.To - s.From) }

// Segment returns the function from Places[i] to Places[i+1].
func (g *Function) Segment(i int) *Segment {
	if s := g.segments.get(i); s != nil {
		return s
	}
	s := g.solve(i)
	g.segments.put(i, s)
	return s
}

// negligible is the share of a line's size below which its far ends are dropped.
const negligible = 1e-14

func (g *Function) solve(i int) *Segment {
	s := &Segment{Range: beam.Range{From: g.Places[i], To: g.Places[i+1]}}
	segments := g.system.Segments
	var e expander
	var responses [4]*ode.Response
	var sizes ode.State
	// The neighbours always stay, so that a line has both its sides at the segment's ends.
	first, last := max(i-1, 0), min(i+1, len(segments)-1)
	for j := range responses {
		var unit ode.State
		unit[j] = 1
		s.shapes[j] = e.expand(segments[i], unit, g.field)

		cut := *g.system.Nodes[i]
		cut.Cut = ode.UnitCut(beam.Field(j), true)
		response := g.system.SolveNear(ode.Source{From: i, To: i + 1, Instead: &cut})

		responses[j] = response
		swings := g.swings(response)
		sizes[j] = slices.Max(swings)
		noise := max(16*response.Noise[beam.Deflection], negligible*sizes[j])
		s.noise += noise * s.shapes[j].Bound()
		for k, swing := range swings {
			if swing > negligible*sizes[j] {
				first, last = min(first, response.First+k), max(last, response.First+k)
			}
		}
	}
	s.left = branch{places: g.Places[first : i+2], pieces: make([]piece, i+1-first)}
	s.right = branch{places: g.Places[i : last+2], pieces: make([]piece, last+1-i)}
	for j, response := range responses {
		for k := first; k <= last; k++ {
			_, start := response.Sides(k)
			if k >= i {
				s.right.pieces[k-i].lines[j] = e.expand(segments[k], start, beam.Deflection)
			}
			if k == i {
				// For a load between the segment's start and the section, the line runs on as if it had not been cut.
				start = start.Plus(-1, ode.UnitCut(beam.Field(j), true).Jump)
			}
			if k <= i {
				s.left.pieces[k-first].lines[j] = e.expand(segments[k], start, beam.Deflection)
			}
		}
	}
	s.terms = s.right.pieces[0].terms()
	s.left.findRough(sizes, s.To-s.From)
	s.right.findRough(sizes, s.To-s.From)
	return s
}

// swings returns about how large the deflection is on each segment of a response. The state at
// both ends fixes it all along, so it is negligible only where this is.
func (g *Function) swings(r *ode.Response) []float64 {
	swings := make([]float64, len(r.Starts))
	for k := range swings {
		for _, u := range [2]ode.State{r.Starts[k], r.Ends[k]} {
			swings[k] += math.Abs(u[beam.Deflection]) + math.Abs(u[beam.Slope])*g.system.Segments[r.First+k].Length
		}
	}
	return swings
}

// expander makes polynomials that are kept.
type expander struct {
	series ode.Series
	room   room
}

// expand returns a field along a segment, from the state at its start.
func (e *expander) expand(segment ode.Segment, start ode.State, f beam.Field) poly.Poly {
	e.series.Expand(segment, ode.Static, start, false)
	p := e.series.Poly(int(f))
	return append(e.room.take(len(p))[:0], p...)
}

// LoadedOn returns the function for loads that stay within a range, whose ends were among the cuts.
func (s *Segment) LoadedOn(r beam.Range) *Segment {
	out := *s
	out.left, out.right = s.left.within(r), s.right.within(r)
	return &out
}
