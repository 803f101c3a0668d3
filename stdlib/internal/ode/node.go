package ode

import (
	"cmp"
	"math"
	"slices"

	"beamlang/stdlib/beam"
)

// Node is a place where the state may jump. Its arrays are indexed by the two
// ways in which a section moves: 0 is y, which pairs with V, and 1 is ψ, which
// pairs with M.
type Node struct {
	X        float64
	Held     [2]bool    // by a rigid support
	Released [2]bool    // by a slider, or by a hinge
	Contact  bool       // the hold on y only pushes
	Spring   [2]float64 // to the ground
	Imposed  [2]float64 // the settlement and rotation of the support
	Applied  [2]float64 // the force and couple
	Joint    float64    // the stiffness across a hinge
	Mass     float64
	Cut      *Cut // may be nil
}

// Cut is a jump imposed on the state just left or just right of a node.
type Cut struct {
	Jump  State
	Right bool
}

// apply changes the node's conditions to take in the cut.
func (c *Cut) apply(rows *[4]row) {
	for i := 0; c != nil && i < len(rows); i++ {
		if c.Right {
			rows[i].value += rows[i].right.Dot(&c.Jump)
		} else {
			rows[i].value -= rows[i].left.Dot(&c.Jump)
		}
	}
}

// springSign turns a spring's stiffness times its stretch into the jump of the
// paired force: an upward y draws a downward force, and a counterclockwise ψ a
// clockwise couple.
var springSign = [2]float64{-1, 1}

// Restrains reports whether the node resists motion d at all.
func (n *Node) Restrains(d int) bool { return n.Held[d] || n.Spring[d] > 0 }

// stiffness is the node's spring for motion d, less its inertia.
func (n *Node) stiffness(d int, tuning Tuning) float64 {
	if d == 0 {
		return n.Spring[0] - n.Mass*tuning.Omega2
	}
	return n.Spring[1]
}

// Reaction returns the force (d = 0) or couple (d = 1) that the support exerts,
// given the states on its two sides; beyond an end the state is zero.
func (n *Node) Reaction(d int, left, right State) float64 {
	if !n.Restrains(d) {
		return 0
	}
	return right[3-d] - left[3-d] - n.Applied[d]
}

// A row is the condition left·u⁻ + right·u⁺ = value.
type row struct {
	left, right State
	value       float64
}

// conditions writes the four conditions of a node between two segments.
func (n *Node) conditions(tuning Tuning, rows *[4]row) {
	*rows = [4]row{}
	for d := range 2 {
		a, b, force := &rows[2*d], &rows[2*d+1], 3-d
		switch {
		case n.Held[d]:
			a.left[d], a.value = 1, n.Imposed[d]
			b.right[d], b.value = 1, n.Imposed[d]
		case n.Released[d]:
			a.left[force] = 1
			if d == 1 {
				a.left[d], a.right[d] = n.Joint, -n.Joint
			}
			b.left[force], b.right[force] = -1, 1
		default:
			a.left[d], a.right[d] = -1, 1
			b.left[force], b.right[force] = -1, 1
			b.right[d], b.value = n.springRow(d, tuning)
		}
	}
}

func (n *Node) springRow(d int, tuning Tuning) (coefficient, value float64) {
	return -springSign[d] * n.stiffness(d, tuning), n.Applied[d] - springSign[d]*n.Spring[d]*n.Imposed[d]
}

// endConditions writes the two conditions of an end: side is 1 for the left end and −1 for the right.
func (n *Node) endConditions(tuning Tuning, side float64, rows *[4]row) {
	*rows = [4]row{}
	for d := range 2 {
		inside := &rows[d].right
		if side < 0 {
			inside = &rows[d].left
		}
		if n.Held[d] {
			inside[d], rows[d].value = 1, n.Imposed[d]
			continue
		}
		inside[3-d] = side
		inside[d], rows[d].value = n.springRow(d, tuning)
	}
}

// nodesOf gathers everything that stands at a point, in order, with a node at each end.
func nodesOf(b *beam.Beam, over beam.Range) ([]Node, error) {
	places := make([]float64, 0, 2+len(b.Supports)+len(b.Releases)+len(b.Loads.Forces)+len(b.Loads.Couples))
	places = append(places, over.From)
	for x := range pointPlaces(b) {
		if !(x >= b.Start && x <= b.End) || math.IsInf(x, 0) {
			return nil, beam.Errorf("%s is off the beam, which runs from %s to %s", x, b.Start, b.End)
		}
		places = append(places, x)
	}
	places = append(places, over.To)
	slices.Sort(places)
	places = slices.Compact(places)
	nodes := make([]Node, len(places))
	for i, x := range places {
		nodes[i].X = x
	}
	at := func(x float64) *Node {
		i, _ := slices.BinarySearch(places, x)
		return &nodes[i]
	}
	for _, s := range b.Supports {
		if err := at(s.At).support(s); err != nil {
			return nil, err
		}
	}
	for d, points := range [2][]beam.Point{b.Loads.Forces, b.Loads.Couples} {
		for _, p := range points {
			at(p.At).Applied[d] += p.Value
		}
	}
	for _, m := range b.PointMasses {
		at(m.At).Mass += m.Value
	}
	for _, r := range b.Releases {
		if err := at(r.At).release(r, b); err != nil {
			return nil, err
		}
	}
	return nodes, nil
}

func pointPlaces(b *beam.Beam) func(yield func(float64) bool) {
	return func(yield func(float64) bool) {
		for _, s := range b.Supports {
			if !yield(s.At) {
				return
			}
		}
		for _, r := range b.Releases {
			if !yield(r.At) {
				return
			}
		}
		for _, points := range [...][]beam.Point{b.Loads.Forces, b.Loads.Couples, b.PointMasses} {
			for _, p := range points {
				if !yield(p.At) {
					return
				}
			}
		}
	}
}

func (n *Node) support(s beam.Support) error {
	if n.Restrains(0) || n.Restrains(1) {
		return beam.Errorf("there is already a support at %s", s.At)
	}
	if !(s.K >= 0 && s.Kr >= 0) {
		return beam.Errorf("the spring at %s has a negative stiffness", s.At)
	}
	n.Held = [2]bool{s.HoldsDeflection() && s.Kind != beam.Spring, s.HoldsSlope() && s.Kr == 0}
	n.Spring, n.Imposed = [2]float64{s.K, s.Kr}, [2]float64{s.Settlement, s.Rotation}
	n.Contact = s.Kind == beam.Contact
	return nil
}

func (n *Node) release(r beam.Release, b *beam.Beam) error {
	d, name, load := 1, "hinge", "couple"
	if r.Slider {
		d, name, load = 0, "slider", "force or mass"
	}
	switch {
	case r.At == b.Start || r.At == b.End:
		return beam.Errorf("the "+name+" at %s is at an end of the beam, where there is nothing to join", r.At)
	case n.Released[0] || n.Released[1]:
		return beam.Errorf("there is already a hinge or slider at %s", r.At)
	case n.Restrains(d):
		return beam.Errorf("the "+name+" at %s releases what the support there holds", r.At)
	case n.Applied[d] != 0 || r.Slider && n.Mass != 0:
		return beam.Errorf("a "+load+" stands exactly on the "+name+" at %s, so it could act on either side", r.At)
	case !(r.Kr >= 0):
		return beam.Errorf("the hinge at %s has a negative stiffness", r.At)
	}
	n.Released[d], n.Joint = true, r.Kr
	return nil
}

// NodeAt returns the index of the node at x.
func NodeAt(nodes []Node, x float64) int {
	i, _ := slices.BinarySearchFunc(nodes, x, func(n Node, x float64) int { return cmp.Compare(n.X, x) })
	return i
}
