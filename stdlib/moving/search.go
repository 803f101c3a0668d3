package moving

import (
	"cmp"
	"math"
	"slices"

	"beamlang/internal/base/parallel"
	"beamlang/internal/base/progress"
)

// This file searches along the beam for the extremes of a part with lanes or trains.

const (
	// tolerance is the share of the envelope's size by which a ceiling must pass the best value, for its strip to be searched.
	tolerance = 2e-10
	// apart is the share of a segment's length beyond which two places that tie are different peaks.
	apart = 1e-3
)

// searcher looks for the extremes of a part with lanes or trains, by branch and bound.
type searcher struct {
	*tracer
	best [2]Extreme
	// reached is the most harm seen on each side. The best may be a tie below it, and further left.
	reached [2]float64
	// home is the place left of which a tie is not preferred: on an endless beam, the first thing placed on it.
	home   float64
	strips int
	// kept lists each extreme that has become the best, for a searcher that works for another.
	kept [][2]Extreme
}

// start is a segment, with the harm on each side at its middle.
type start struct {
	segment int
	harm    [2]float64
}

// The search's stages each take about an equal share of its time: the look at every segment, and then each side.
const stages = 3

func (t *tracer) search() ([2]Extreme, error) {
	s := &searcher{tracer: t, reached: [2]float64{math.Inf(-1), math.Inf(-1)}}
	s.home = max(t.over.From, min(t.base.Core.From, t.over.To))
	for _, x := range [3]float64{s.home, t.over.From, t.over.To} {
		if err := s.look(x, x < t.over.To); err != nil {
			return s.best, err
		}
	}
	starts, err := s.survey()
	if err != nil {
		return s.best, err
	}
	for side := range s.best {
		// The segments that look worst go first, so that the others can be ruled out whole.
		slices.SortStableFunc(starts, func(a, b start) int { return cmp.Compare(b.harm[side], a.harm[side]) })
		if err := s.exploreAll(side, starts); err != nil {
			return s.best, err
		}
	}
	for side := range s.best {
		if err := s.polish(side); err != nil {
			return s.best, err
		}
	}
	return s.best, nil
}

// survey looks at the middle of every segment in the range.
func (s *searcher) survey() ([]start, error) {
	places := s.influence.Places
	first, _ := slices.BinarySearch(places, s.over.From)
	last, _ := slices.BinarySearch(places, s.over.To)
	found := make([][2]Extreme, min(last, len(places)-1)-first)
	err := parallel.Each(s.ctx, len(found), func(i int) (err error) {
		if found[i], err = s.at((places[first+i]+places[first+i+1])/2, true); err != nil {
			return err
		}
		return progress.Report(s.ctx, float64(i)/float64(len(found))/stages)
	})
	if err != nil {
		return nil, err
	}
	starts := make([]start, len(found))
	for i := range found {
		s.weigh(found[i])
		starts[i] = start{first + i, harms(found[i])}
	}
	return starts, nil
}

// mostAtOnce is how many segments are explored side by side, once the search is well under way.
const mostAtOnce = 64

// exploreAll explores the segments in rounds. Each segment of a round is given to a copy of the searcher as it stood
// before that round, and what the copies find is weighed in order. So the number of cores changes nothing.
func (s *searcher) exploreAll(side int, starts []start) error {
	for done := 0; done < len(starts); {
		// The first rounds are short, since what they find rules out most of the rest.
		round := starts[done:min(len(starts), done+max(1, min(done, mostAtOnce)))]
		copies := make([]searcher, len(round))
		err := parallel.Each(s.ctx, len(round), func(i int) error {
			copies[i] = *s
			copies[i].kept = nil
			if err := copies[i].exploreSegment(side, round[i].segment); err != nil {
				return err
			}
			return progress.Report(s.ctx, (float64(1+side)+float64(done+i)/float64(len(starts)))/stages)
		})
		if err != nil {
			return err
		}
		before := s.strips
		for i := range copies {
			s.takeIn(&copies[i])
			s.strips += copies[i].strips - before
		}
		done += len(round)
	}
	return nil
}

func (s *searcher) takeIn(other *searcher) {
	for _, found := range other.kept {
		s.weigh(found)
	}
	for side, harm := range other.reached {
		s.reached[side] = max(s.reached[side], harm)
	}
}

// size is the largest size that the envelope has shown.
func (s *searcher) size() float64 {
	return max(math.Abs(s.reached[lowest]), math.Abs(s.reached[highest]))
}

// lengthAt returns the length of the segment that holds x.
func (s *searcher) lengthAt(x float64) float64 {
	places := s.influence.Places
	i, _ := slices.BinarySearch(places, x)
	i = max(1, min(i, len(places)-1))
	return places[i] - places[i-1]
}

func harms(found [2]Extreme) [2]float64 {
	return [2]float64{signs[lowest] * found[lowest].Value, signs[highest] * found[highest].Value}
}

// look weighs the extremes at a section.
func (s *searcher) look(x float64, right bool) error {
	found, err := s.at(x, right)
	if err == nil && s.weigh(found) {
		s.kept = append(s.kept, found)
	}
	return err
}

// weigh keeps the extremes at a section where they are best, and reports whether either is.
// Of two peaks that tie, the left one is.
func (s *searcher) weigh(found [2]Extreme) (kept bool) {
	harm := harms(found)
	for side := range found {
		s.reached[side] = max(s.reached[side], harm[side])
	}
	for side, here := range found {
		best := &s.best[side]
		gain := harm[side] - signs[side]*best.Value
		var isBetter bool
		switch {
		case best.Combination == nil, gain > tie*s.size():
			isBetter = true
		case math.Abs(here.X-best.X) <= apart*s.lengthAt(best.X):
			isBetter = gain > roundOff*s.size()
		default:
			isBetter = here.X < best.X && here.X >= s.home && harm[side] >= s.reached[side]-tie*s.size()
		}
		if isBetter {
			*best, kept = here, true
		}
	}
	return kept
}

const (
	// roundOff is the share of the envelope's size that two sums of the same terms may differ by.
	roundOff = 1e-14
	// smoothStep is the spacing, as a share of a segment, of the three values that place a smooth peak.
	smoothStep = 5e-5
	// sharpStep is the share of a segment within which the search has placed a sharp one.
	sharpStep = 1e-8
)

// polish places the best peak more closely than its value alone does: a smooth one
// by a parabola through its neighbours, and a sharp one by ever smaller steps.
func (s *searcher) polish(side int) error {
	best := &s.best[side]
	var err error
	beside := func(distance float64) Extreme {
		x := best.X + distance
		if err != nil || x <= s.over.From || x >= s.over.To {
			return Extreme{Value: math.Inf(-1) * signs[side]}
		}
		var found [2]Extreme
		found, err = s.at(x, true)
		return found[side]
	}
	gain := func(x Extreme) float64 { return signs[side] * (x.Value - best.Value) }
	noise := roundOff * s.size()

	length := s.lengthAt(best.X)
	step := smoothStep * length
	before, after := gain(beside(-step)), gain(beside(step))
	if bend := -(before + after); bend > tie*s.size() && !math.IsInf(bend, 0) {
		if top := beside(step * (after - before) / (2 * bend)); gain(top) >= -noise && err == nil {
			*best = top
			return nil
		}
	}
	for step = sharpStep * length; step > hairOf(s.base.Window); step /= 2 {
		for _, direction := range signs {
			if next := beside(direction * step); gain(next) > noise && err == nil {
				*best = next
			}
		}
	}
	return err
}
