package analysis

import (
	"beamlang/internal/methods/exact"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/moving"
	"beamlang/stdlib/poly"
	"beamlang/stdlib/statics"
)

// Reaction is what one support exerts. Under many arrangements Force and Couple are the most, beside the least.
type Reaction struct {
	*statics.Reaction
	Force, Couple           Reading
	LeastForce, LeastCouple Reading
	// Horizontal and LeastHorizontal are the same for the force along the beam.
	Horizontal, LeastHorizontal Reading
}

// Arrangement returns how the loads stand for a reading of an envelope.
func (r Reading) Arrangement() moving.Arrangement { return r.arrangement.Arrangement }

// Balance is the total load, and what is left when all the forces and all the moments are added up.
type Balance struct{ Load, Force, Moment Reading }

func plain(v float64) Reading { return Reading{Point: poly.Point{Value: v}} }

// EachReaction visits the supports from left to right. It returns their balance, which many arrangements do not have.
func (l *Loaded) EachReaction(m Monitor, visit func(Reaction)) (*Balance, error) {
	if !l.Many() {
		m.Spend(len(l.Reactions))
		for i := range l.Reactions {
			r := &l.Reactions[i]
			visit(Reaction{Reaction: r, Force: plain(r.Force), Couple: plain(r.Couple), Horizontal: plain(r.Horizontal)})
		}
		balance := l.Balance
		return &Balance{plain(balance.Loads.Force), plain(balance.Residual.Force), plain(balance.Residual.Moment)}, nil
	}
	for i := range l.Reactions {
		out, err := l.rangesOf(m, i)
		if err != nil {
			return nil, err
		}
		visit(out)
	}
	return nil, nil
}

// rangesOf returns the least and the most that one support of an envelope exerts.
func (l *Loaded) rangesOf(m Monitor, support int) (out Reaction, err error) {
	m.Spend(l.supportSteps())
	out.Reaction = &l.Reactions[support]
	if out.HoldsDeflection() {
		out.LeastForce, out.Force, err = l.reactionRange(beam.Shear, out.At)
	}
	if out.HoldsSlope() && err == nil {
		out.LeastCouple, out.Couple, err = l.reactionRange(beam.Moment, out.At)
	}
	out.LeastHorizontal, out.Horizontal = readingsOf(l.envelope.Horizontal(support))
	return out, err
}

func (l *Loaded) reactionRange(f beam.Field, x float64) (least, most Reading, err error) {
	found, err := l.envelope.At(beam.Effect{Field: f, X: x, Reaction: true}, nil)
	least, most = readingsOf(found)
	return least, most, err
}

func readingsOf(found [2]moving.Extreme) (least, most Reading) {
	least, most = plain(found[0].Value), plain(found[1].Value)
	least.arrangement, most.arrangement = &found[0], &found[1]
	return least, most
}

// EachExactReaction is EachReaction for a beam in symbols.
func (w Worked) EachExactReaction(visit func(Reaction)) (*Balance, error) {
	w.Monitor.Spend(len(w.Reactions))
	solved, err := w.Exactly(noSymbols)
	if err != nil {
		return nil, err
	}
	axial, err := w.axialOf(solved)
	if err != nil {
		return nil, because(noSymbols, err)
	}
	for i := range w.Reactions {
		r := &w.Reactions[i]
		at := w.Notation.Place(r.At)
		out := Reaction{Reaction: r, Horizontal: w.reading(axial.Reaction(at), beam.Shear)}
		if r.HoldsDeflection() {
			out.Force = w.reading(solved.Reaction(beam.Shear, at), beam.Shear)
		}
		if r.HoldsSlope() {
			out.Couple = w.reading(solved.Reaction(beam.Moment, at), beam.Moment)
		}
		visit(out)
	}
	// What a sum comes to beyond the right end is its total.
	total := func(sum exact.Sum, f beam.Field) Reading { return w.reading(sum.At(solved.Length, true), f) }
	return &Balance{
		Load:   total(solved.Loads.Fields[beam.Shear], beam.Shear),
		Force:  total(solved.Fields[beam.Shear], beam.Shear),
		Moment: total(solved.Fields[beam.Moment], beam.Moment),
	}, nil
}
