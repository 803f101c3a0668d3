package moving

import (
	"cmp"
	"slices"

	"beamlang/stdlib/beam"
)

// This file starts a drive from some likely placings. The better they are, the fewer others it has to climb.

// most returns the most harm of the placings that have been tried, or guessed at.
func (d *drive) most() float64 {
	if d.floor > d.noise {
		return max(d.harm, d.floor)
	}
	return d.harm
}

func (d *drive) heaviest() axle {
	return slices.MaxFunc(d.axles, func(a, b axle) int { return cmp.Compare(a.weight, b.weight) })
}

// guess raises the floor by putting the heaviest axle on the highest piece.
func (d *drive) guess() {
	if len(d.axles) == 0 {
		return
	}
	line := d.heaviest().line
	k := slices.Index(line.tops, slices.Max(line.tops))
	for _, share := range [3]float64{0.01, 0.5, 0.99} {
		d.guessAt(line.X[k] + share*(line.X[k+1]-line.X[k]))
	}
}

// guessOn raises the floor by putting the heaviest axle where a strip starts.
func (d *drive) guessOn(strip beam.Range) {
	if len(d.axles) > 0 {
		d.guessAt(strip.From)
	}
}

func (d *drive) guessAt(x float64) {
	heaviest := d.heaviest().index
	for _, leftward := range d.headings() {
		d.raiseFloor(Placing{Present: true, Front: x - d.shift(heaviest, leftward), Leftward: leftward})
	}
}

// raiseFloor rules out the placings that do clearly less harm than one that is allowed.
func (d *drive) raiseFloor(p Placing) {
	if !p.Present {
		return
	}
	harm := 0.0
	for _, a := range d.axles {
		harm += a.weight * d.leastNear(a.line, p.Front+d.shift(a.index, p.Leftward))
	}
	d.floor = max(d.floor, harm*(1-clearGain))
}
