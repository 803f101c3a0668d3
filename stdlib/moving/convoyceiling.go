package moving

import (
	"slices"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/internal/green"
	"beamlang/stdlib/poly"
)

// This file bounds the harm that a convoy can do anywhere on a strip.
//
// Each of its placings is a set of loads, so green's ceilings hold for it as they do for a plain train.
// To take all the loads as rolling is always a bound. It is not a close one if the worst placing has some loads
// that stay at a kink or a jump of the lines while others follow the section. Then the convoy is parted at the
// gaps that were found to be free, and only the part with an axle on the strip rolls.

func (t *Train) convoyCeiling(segment *green.Segment, strip beam.Range, sign float64) poly.Curve {
	const rollingControls = 3
	s := sweep{Train: t, segment: segment, strip: strip, sign: sign}
	rolling := s.rolling(rollingControls)
	all := make([]float64, len(rolling))
	parted, follows := make([]bool, len(t.groups())), true
	for k, ground := range rolling {
		c := t.newConvoy(ground)
		c.search(nil)
		all[k] = c.harm
		for l := c.worst; l != nil && l.ahead != nil; l = l.ahead {
			// Across a gap that is wider than the strip, only one side can be on it.
			parted[l.first] = c.groups[l.first].least > strip.To-strip.From
		}
		follows = follows && (c.worst == nil || c.touches(rollsOnto(strip)))
	}
	if follows && !slices.Contains(parted, true) {
		return overStrip(strip, all)
	}
	standing := s.standing(rollingControls)
	if len(standing) > len(rolling) {
		rolling = s.rolling(len(standing))
	}
	return lower(overStrip(strip, all), s.inParts(rolling, standing, parted))
}

// touches reports whether the worst placing has an axle on a stretch.
func (c *convoy) touches(stretch beam.Range) bool {
	p := c.worst.whole()
	standing := c.As(p)
	return standing.isOn(stretch, p)
}

// sweep is a train and a section that crosses a strip.
type sweep struct {
	*Train
	segment *green.Segment
	strip   beam.Range
	sign    float64
}

// inRange reports whether an axle can be on the strip.
func (s sweep) inRange() bool { return s.strip.From >= s.From && s.strip.To <= s.To }

// inParts bounds the placings with no axle on the strip, and then those with one of each group there.
// The convoy is parted in front of some groups.
func (s sweep) inParts(rolling, standing []*terrain, parted []bool) poly.Curve {
	floor := 0.0
	bound := func(arrange func(c *convoy, k int)) poly.Curve {
		controls := make([]float64, len(standing))
		for k, ground := range standing {
			c := s.newConvoy(ground)
			c.harm = floor
			arrange(c, k)
			c.search(&noCut)
			controls[k] = c.harm
		}
		floor = slices.Min(controls)
		return overStrip(s.strip, controls)
	}
	out := bound(func(*convoy, int) {})
	for g := 0; s.inRange() && g < len(parted); g++ {
		out = out.Upper(bound(func(c *convoy, k int) { c.roll(g, parted, rolling[k], s.strip) }))
	}
	return out
}

// roll puts one group on a strip, and makes the part that it is in roll.
// That part starts up to the strip's width from where it is, and the gaps at its ends allow for this.
func (c *convoy) roll(g int, parted []bool, rolling *terrain, strip beam.Range) {
	c.groups[g].on = new(rollsOnto(strip))
	c.beyond += strip.To - strip.From
	first, next := g, g+1
	for first > 0 && !parted[first] {
		first--
	}
	for next < len(parted) && !parted[next] {
		next++
	}
	for i := first; i < next; i++ {
		c.groups[i].ground = rolling
	}
	for _, i := range [2]int{first, next} {
		if i < len(parted) && parted[i] {
			c.groups[i].least -= strip.To - strip.From
			c.groups[i].most += strip.To - strip.From
		}
	}
}

// laneSign is the sign of the field's line where the lane does harm.
func (s sweep) laneSign() float64 { return s.sign * signs[sideOf(s.Lane)] }

// rolling returns the terrains of some number of controls, for loads that travel with the section.
func (s sweep) rolling(count int) []*terrain {
	var passings []green.Passing
	if s.keepsClear() {
		passings = s.segment.Passings(s.strip, s.laneSign())
	}
	ceilingFor := func(direction float64) green.Ceiling {
		return s.segment.Rolling(s.strip, s.sign*direction).Raised(count)
	}
	return s.terrains(ceilingFor, func(along float64) (allowances []allowance) {
		for _, p := range passings {
			allowances = append(allowances, allowance{p.Range, -(1-along)*p.SpareAtStart - along*p.SpareAtEnd})
		}
		return allowances
	})
}

// standing returns the terrains of at least some number of controls, for loads that stay where they are.
func (s sweep) standing(count int) []*terrain {
	ceilingFor := func(direction float64) green.Ceiling {
		ceiling := s.segment.Standing(s.strip, s.sign*direction).Raised(count)
		for k := 0; s.inRange() && k < len(ceiling); k++ {
			ceiling[k] = ceiling[k].Plus(1, level(s.strip.From, s.strip.To, 0))
		}
		return ceiling
	}
	// As the section crosses the strip, the lane there passes from its right to its left.
	left, right := s.segment.Beside(s.strip, s.laneSign())
	terrains := s.terrains(ceilingFor, func(along float64) []allowance {
		return []allowance{{s.strip, ((1-along)*right + along*left) * (s.strip.To - s.strip.From)}}
	})
	for _, ground := range terrains {
		for side, line := range ground.axles {
			if line != nil && s.inRange() {
				ground.axles[side] = contourOf(withPit(line.Curve, s.strip))
			}
		}
	}
	return terrains
}

// withPit keeps axles off a strip, where a line is zero. Any depth gives a bound, and a great one a close bound.
func withPit(line poly.Curve, strip beam.Range) poly.Curve {
	const depth = 1e3
	return line.Plus(-depth*line.Bound(), level(strip.From, strip.To, 1))
}

// terrains returns one for each control of a ceiling. The allowances are linear in the share of the strip crossed.
func (s sweep) terrains(
	ceilingFor func(direction float64) green.Ceiling, allowances func(along float64) []allowance,
) []*terrain {
	var ceilings [2]green.Ceiling
	of := func(direction float64) green.Ceiling {
		if ceilings[sideOf(direction)] == nil {
			ceilings[sideOf(direction)] = ceilingFor(direction)
		}
		return ceilings[sideOf(direction)]
	}
	terrains := make([]*terrain, len(of(signs[sideOf(s.Weights[0])])))
	for k := range terrains {
		along := float64(k) / float64(len(terrains)-1)
		terrains[k] = s.terrainOf(func(direction float64) poly.Curve { return of(direction)[k] }, allowances(along))
	}
	return terrains
}
