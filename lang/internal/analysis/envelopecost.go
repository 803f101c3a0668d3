package analysis

import "beamlang/stdlib/moving"

// This file counts the steps of a run that the work on an envelope takes.

// feltSupports is about how many supports feel a load on a long beam, and so bear on the work at one place.
const feltSupports = 60

// patternSteps is for the patterns of some combinations. One that has been solved span by span is only scaled,
// unless an axial force changes the beam.
func patternSteps(combinations []*moving.Combination, supports int) (steps int) {
	const scaledSteps = 10
	solved := map[string]bool{}
	for _, c := range combinations {
		for _, pattern := range c.Patterns {
			if solved[pattern.Name] && len(c.Fixed.Axial) == 0 {
				steps += supports * min(supports, scaledSteps)
			} else {
				steps += supports * min(supports, feltSupports)
			}
			solved[pattern.Name] = true
		}
	}
	return steps
}

// questionSteps is for one value or one extreme.
func (l *Loaded) questionSteps(q Question) int {
	const feltSteps, solvedSteps, patternedSteps, searchedSteps = 200, 4, 40, 200
	felt := min(len(l.Reactions), feltSupports)
	steps := feltSteps * felt
	moves := l.Travels()
	if moves {
		steps += solvedSteps * (len(l.Reactions) - felt)
	}
	if q.AtPlace {
		return steps
	}
	covered := 0
	for _, r := range l.Reactions {
		if r.At >= q.Over.From && r.At <= q.Over.To {
			covered++
		}
	}
	further := max(0, covered-felt)
	if moves {
		return min(steps+searchedSteps*further, searchedSteps*len(l.Reactions))
	}
	return steps + patternedSteps*further
}

// diagramSteps is for the edges at some number of places.
func (l *Loaded) diagramSteps(places int) int {
	const placeSteps = 10
	return places*placeSteps + min(places, feltSupports)*len(l.Reactions)
}

// supportSteps is for the ranges of one support's reactions.
func (l *Loaded) supportSteps() int {
	const lineSteps, feltSteps = 100, 4
	return lineSteps + feltSteps*min(len(l.Reactions), feltSupports)
}
