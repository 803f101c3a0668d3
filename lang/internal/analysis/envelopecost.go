package analysis

import (
	"slices"

	"beamlang/stdlib/moving"
)

// This file counts the steps of a run that the work on an envelope takes.

// feltSupports is about how many supports feel a load on a long beam, and so bear on the work at one place.
const feltSupports = 60

func travels(c *moving.Combination) bool { return len(c.Lanes)+len(c.Trains) > 0 }

// patternSteps is for solving one pattern, span by span.
func patternSteps(supports int) int { return supports * min(supports, feltSupports) }

// questionSteps is for one value or one extreme.
func (l *Loaded) questionSteps(q Question) int {
	const feltSteps, solvedSteps, patternedSteps, searchedSteps = 200, 4, 40, 200
	felt := min(len(l.Reactions), feltSupports)
	steps := feltSteps * felt
	moves := slices.ContainsFunc(l.Combinations, travels)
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
