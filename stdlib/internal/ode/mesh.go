package ode

import (
	"math"

	"beamlang/internal/base/limits"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// Terms are the functions of the equations on one segment, in its own coordinate.
type Terms [termCount]poly.Poly

// Segment is a piece of the beam between two nodes. Neighbours with the same
// constant data share their Terms.
type Segment struct {
	Length float64
	*Terms
}

// Mesh is a problem cut into segments: segment i runs from node i to node i+1.
type Mesh struct {
	Nodes    []*Node
	Segments []Segment
	// Unit is a typical length over which the state changes; it balances y, ψ, M and V.
	Unit  float64
	Tails [2]*Tail
}

// Places returns those of the nodes.
func (m *Mesh) Places() []float64 {
	places := make([]float64, len(m.Nodes))
	for i, n := range m.Nodes {
		places[i] = n.X
	}
	return places
}

// plain returns a node at which nothing happens.
func plain(x float64) *Node { return &Node{X: x} }

// reach is the longest segment, in decay lengths or radians of the shortest
// wave. It keeps the series short, and stays clear of the first eigenvalue of
// a segment clamped at both ends (π or more), which Count relies on.
const reach = 2

const (
	// leastDivisor is the value of 1 + N/GAs at which the beam is taken to buckle in shear: half its digits are gone.
	leastDivisor = 1e-9
	// divisorSwing is the share by which 1 + N/GAs may vary on a segment, for its reciprocal to have a short series.
	divisorSwing = 0.25
	// spareSegments is room for the few segments that breaks in the data usually add to those between nodes.
	spareSegments = 8
)

// Mesh cuts the problem at every node and break in its data, and further until
// the segments are short enough for the given tuning and all milder ones.
func (p *Problem) Mesh(tuning Tuning) (*Mesh, error) {
	m := &Mesh{
		Nodes:    make([]*Node, 0, len(p.Nodes)+spareSegments),
		Segments: make([]Segment, 0, len(p.Nodes)+spareSegments),
		Tails:    p.Tails,
	}
	m.Nodes = append(m.Nodes, &p.Nodes[0])
	var breaks nextBreaks
	var shared *Terms
	fastest, holds := 0.0, 0
	from := p.From
	for next := 1; next < len(p.Nodes); {
		node := &p.Nodes[next]
		to := breaks.advance(p, from, node.X)
		terms := breaks.termsBetween(p, from, to)
		if shared == nil || !terms.sameConstants(shared) {
			shared = new(Terms)
			*shared = terms
		}
		if to == node.X {
			next++
		} else {
			node = plain(to)
		}
		if node.Restrains(lift) {
			holds++
		}
		rate, err := m.add(from, node, shared, tuning)
		if err != nil {
			return nil, err
		}
		fastest = max(fastest, rate)
		from = to
	}
	holdsPerLength := float64(max(holds, 1)) / (p.To - p.From)
	m.Unit = 1 / max(holdsPerLength, fastest)
	return m, nil
}

// nextBreaks holds, for each term, the index of its first break beyond the place that the mesh has reached.
type nextBreaks [termCount]int

// advance moves on to a place, and returns the nearest break beyond it, or the limit if that is nearer.
func (next *nextBreaks) advance(p *Problem, from, limit float64) float64 {
	for t := range p.Terms {
		breaks := p.Terms[t].X
		for next[t] < len(breaks) && breaks[next[t]] <= from {
			next[t]++
		}
		if next[t] < len(breaks) {
			limit = min(limit, breaks[next[t]])
		}
	}
	return limit
}

// termsBetween returns the terms on a stretch that ends no later than the next break.
func (next *nextBreaks) termsBetween(p *Problem, from, to float64) (terms Terms) {
	for t := range p.Terms {
		c, piece := &p.Terms[t], next[t]-1
		if piece >= 0 && piece < len(c.P) {
			start := c.X[piece]
			length := c.X[piece+1] - start
			terms[t] = c.P[piece].Part((from-start)/length, (to-start)/length)
		}
	}
	return terms
}

// sameConstants reports whether every term is constant, and equal to the other's.
func (t *Terms) sameConstants(other *Terms) bool {
	for i, p := range t {
		if len(p) > 1 || len(p) != len(other[i]) {
			return false
		}
		if len(p) == 1 && p[0] != other[i][0] {
			return false
		}
	}
	return true
}

func (t *Terms) constant() bool { return t.sameConstants(t) }

func (t *Terms) part(a, b float64) *Terms {
	if t.constant() {
		return t
	}
	var out Terms
	for i, p := range t {
		out[i] = p.Part(a, b)
	}
	return &out
}

// shearBuckling is the error for a compression that reaches the shear rigidity.
func shearBuckling(x float64) error {
	return beam.Errorf("the beam buckles in shear: the compression at %s reaches GAs", x).Try("reduce the axial load")
}

// add appends the stretch up to a node in as many segments as it needs, and returns its rate.
func (m *Mesh) add(from float64, end *Node, terms *Terms, tuning Tuning) (float64, error) {
	length := end.X - from
	// The series divides by 1 + N/GAs, which must vary little on a segment.
	coupling := terms[Axial].Times(terms[Shearing])
	start := 1 + tuning.Axial*coupling.At(0)
	swing := math.Abs(tuning.Axial) * coupling.Swing()
	if start <= leastDivisor {
		return 0, shearBuckling(from)
	}
	if swing > divisorSwing*start {
		middle := from + length/2
		if middle == from || middle == end.X {
			return 0, shearBuckling(from)
		}
		if _, err := m.add(from, plain(middle), terms.part(0, 0.5), tuning); err != nil {
			return 0, err
		}
		return m.add(middle, end, terms.part(0.5, 1), tuning)
	}
	rate := terms.rate(tuning, 1/min(1, start-swing))
	count := math.Ceil(max(1, rate*length/reach))
	most := int64(limits.SeriesPieces)
	if count == 1 {
		most = limits.Pieces
	}
	total := count + float64(len(m.Segments))
	if !(total <= float64(most)) {
		return 0, beam.Errorf("the beam needs more pieces than "+limits.Text(most)+", near %s", from).
			Try("check the units of EI, of the foundation and of the axial load")
	}
	for i := 1.0; i <= count; i++ {
		node := end
		if i < count {
			node = plain(from + length*i/count)
		}
		m.Nodes = append(m.Nodes, node)
		m.Segments = append(m.Segments, Segment{length / count, terms.part((i-1)/count, i/count)})
	}
	return rate, nil
}

// rate bounds how fast a solution can grow or turn, per length. tilt bounds 1/(1 + N/GAs).
// It is √max(|p|, √|r|), from bounds on the p and r of the characteristic equation λ⁴ − p·λ² + r = 0.
func (t *Terms) rate(tuning Tuning, tilt float64) float64 {
	flexure := t[Flexure].Bound()
	bed := max(t[Foundation].Bound(), tuning.Omega2*t[Mass].Bound())
	turning := tilt*math.Abs(tuning.Axial)*t[Axial].Bound() + tuning.Omega2*t[Rotary].Bound()
	return math.Sqrt(max(tilt*t[Shearing].Bound()*bed+flexure*turning, tilt*math.Sqrt(flexure*bed)))
}

// weights returns sizes of y, ψ, M and V that go together on a segment.
func (m *Mesh) weights(segment int) State {
	terms := m.Segments[segment].Terms
	moment := 1 / (m.Unit * terms[Flexure][0])
	return State{m.Unit, 1, moment, moment / m.Unit}
}
