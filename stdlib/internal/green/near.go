package green

import (
	"math"

	"beamlang/stdlib/beam"
)

// Near is a segment's function without its small far ends. It is quicker to bound.
//
// The worst effect of a load on a sum of two lines is at most the sum of its worst effects on each.
// So a ceiling of the near part holds for the whole function, once what the far ends can do is added.
type Near struct {
	*Segment
	// FarTop bounds the size of the function for a load on the far ends, and FarArea the area under that size.
	FarTop, FarArea float64
}

// Near leaves out the ends that are below some share of the function's size.
func (s *Segment) Near(share float64) Near {
	var shapes [4]float64
	for j, shape := range s.shapes {
		shapes[j] = shape.Bound()
	}
	type stretch struct {
		beam.Range
		top float64
	}
	stretches, size := make([]stretch, 0, s.pieces()), 0.0
	for _, b := range [2]*branch{&s.left, &s.right} {
		for k := range b.pieces {
			top := 0.0
			for j, line := range &b.pieces[k].lines {
				top += shapes[j] * line.Bound()
			}
			stretches = append(stretches, stretch{beam.Range{From: b.places[k], To: b.places[k+1]}, top})
			size = math.Max(size, top)
		}
	}
	kept := s.Range
	for _, st := range stretches {
		// The neighbours always stay, so that a line has both its sides at the segment's ends.
		if st.top > share*size || st.To == s.From || st.From == s.To {
			kept = beam.Range{From: min(kept.From, st.From), To: max(kept.To, st.To)}
		}
	}
	near := Near{Segment: s.LoadedOn(kept)}
	for _, st := range stretches {
		if st.To <= kept.From || st.From >= kept.To {
			near.FarTop = max(near.FarTop, st.top)
			near.FarArea += st.top * (st.To - st.From)
		}
	}
	return near
}

// IsMuchShorter reports whether the near part has no more than half the pieces of the whole function.
func (n Near) IsMuchShorter(whole *Segment) bool { return 2*n.pieces() <= whole.pieces() }
