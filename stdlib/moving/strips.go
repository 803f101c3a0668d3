package moving

import (
	"beamlang/internal/base/limits"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/green"
	"beamlang/stdlib/poly"
)

// This file halves one segment into strips, until a ceiling rules each of them out.

// strip is a part of a segment, with the highest point of its ceiling.
type strip struct {
	beam.Range
	peak  poly.Point
	right bool
}

// farShare is the share of an influence function's size below which its ends are left out of a first, rough ceiling.
const farShare = 1e-4

// bounded is a segment's influence function, and its near part if that saves work.
type bounded struct {
	whole *green.Segment
	near  green.Near
}

func (s *searcher) exploreSegment(side, i int) error {
	segment := s.influence.Segment(i)
	g := &bounded{whole: segment}
	if near := segment.Near(farShare); near.IsMuchShorter(segment) {
		g.near = near
	}
	whole, err := s.bound(side, g, segment.Range)
	if err != nil {
		return err
	}
	return s.explore(side, g, whole)
}

// bound finds a ceiling of the harm on a strip.
func (s *searcher) bound(side int, g *bounded, over beam.Range) (strip, error) {
	if s.strips++; s.strips > limits.EnvelopeStrips {
		return strip{}, beam.Errorf("the envelope is so level near %s that its extreme is not proven within "+
			limits.Text(limits.EnvelopeStrips)+" strips", over.From).Try("ask at a place, or for a table")
	}
	if g.near.Segment != nil {
		if rough, serves, err := s.roughBound(side, g.near, over); serves || err != nil {
			return rough, err
		}
	}
	return s.stripUnder(side, s.ceilings(side, g.whole, over), over)
}

// roughBound bounds the near part of an influence function, and adds the most that its far ends can do.
// That serves if it rules the strip out, or if what was added is clearly not what keeps it from doing so.
func (s *searcher) roughBound(side int, near green.Near, over beam.Range) (rough strip, serves bool, err error) {
	band := s.ceilings(side, near.Segment, over)
	far := level(over.From, over.To, s.farCeiling(near))
	rough, err = s.stripUnder(side, [2]poly.Curve{band[lowest].Plus(-1, far), band[highest].Plus(1, far)}, over)
	if err != nil || !s.worthSearching(side, rough) {
		return rough, true, err
	}
	bare, err := s.stripUnder(side, band, over)
	const clearly = 4
	added := s.excess(side, rough) - s.excess(side, bare)
	return rough, s.excess(side, rough) > clearly*added+tolerance*s.size(), err
}

// ceilings returns curves that the field stays between on a strip. Without a measure, only one side's is needed.
func (t *tracer) ceilings(side int, segment *green.Segment, over beam.Range) (band [2]poly.Curve) {
	for edge, sign := range signs {
		if edge != side && t.measure == nil {
			continue
		}
		band[edge] = t.fixed[edge].Clip(over.From, over.To)
		for i := range t.Lanes {
			band[edge] = band[edge].Plus(sign, t.Lanes[i].ceiling(segment, over, sign))
		}
		for i := range t.Trains {
			band[edge] = band[edge].Plus(sign, t.rulesCeiling(&t.Trains[i], segment, over, sign))
		}
	}
	return band
}

func (t *tracer) stripUnder(side int, band [2]poly.Curve, over beam.Range) (strip, error) {
	band, err := t.measure.ofBand(band, t.axial)
	if err != nil {
		return strip{}, err
	}
	peak, right := peakOf(band[side], side)
	return strip{over, peak, right}, nil
}

// excess is how far a strip's ceiling is above the most harm that has been seen.
func (s *searcher) excess(side int, st strip) float64 {
	return signs[side]*st.peak.Value - s.reached[side]
}

// worthSearching reports whether a strip could hold more harm than has been seen, or a tie that is further left.
func (s *searcher) worthSearching(side int, st strip) bool {
	excess := s.excess(side, st)
	if excess > tolerance*s.size() {
		return true
	}
	best := s.best[side].X
	furtherLeft := st.To > s.home && st.From < best-apart*s.lengthAt(best)
	return furtherLeft && excess >= -tie*s.size()
}

// explore looks at the peak of a strip's ceiling, and then at each half.
func (s *searcher) explore(side int, g *bounded, st strip) error {
	if !s.worthSearching(side, st) {
		return nil
	}
	if err := s.look(st.peak.X, st.right); err != nil {
		return err
	}
	if !s.worthSearching(side, st) || st.To-st.From <= hairOf(s.base.Window) {
		return nil
	}
	middle := (st.From + st.To) / 2
	first, err := s.bound(side, g, beam.Range{From: st.From, To: middle})
	if err != nil {
		return err
	}
	second, err := s.bound(side, g, beam.Range{From: middle, To: st.To})
	if err != nil {
		return err
	}
	if signs[side]*(second.peak.Value-first.peak.Value) > tie*s.size() {
		first, second = second, first
	}
	if err := s.explore(side, g, first); err != nil {
		return err
	}
	return s.explore(side, g, second)
}
