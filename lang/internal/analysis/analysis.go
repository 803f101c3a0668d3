package analysis

import (
	"math"
	"slices"

	"beamlang/lang/internal/model"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/eigen"
	"beamlang/stdlib/moving"
	"beamlang/stdlib/statics"
)

// Analysis is a model, with all that has been found of it so far.
type Analysis struct {
	Model *model.Beam
	// doubt is the largest relative error of any solution so far.
	doubt   float64
	loaded  map[string]*Loaded // by the name after `under`; "" is every fixed load once
	spectra map[spectrumKey]*eigen.Spectrum
	// collapses has the keys that loaded has.
	collapses map[string]*Collapse
	// supported is the places of the supports, in order.
	supported []float64
}

// New returns the analysis of a model.
func New(m *model.Beam) *Analysis { return &Analysis{Model: m} }

// NearestSupport returns the place of the support that is nearest to x, if there is any.
func (a *Analysis) NearestSupport(x float64) (float64, bool) {
	if a.supported == nil {
		for _, support := range a.Model.Supports {
			a.supported = append(a.supported, support.At)
		}
		slices.Sort(a.supported)
	}
	places := a.supported
	switch i, _ := slices.BinarySearch(places, x); {
	case len(places) == 0:
		return 0, false
	case i == len(places) || i > 0 && x-places[i-1] < places[i]-x:
		return places[i-1], true
	default:
		return places[i], true
	}
}

// goodEnough is the relative error below which a solution has all the digits that are promised.
const goodEnough = 1e-9

func trustedDigits(doubt float64) int { return max(1, int(-math.Log10(doubt))-1) }

// TrustedDigits is how many digits hold in every solution so far, or 0 if all do.
func (a *Analysis) TrustedDigits() int {
	if a.doubt == 0 {
		return 0
	}
	return trustedDigits(a.doubt)
}

// Loaded is the beam under a case, a combination or an envelope, or under every fixed load once.
type Loaded struct {
	// Solution is the beam under the fixed loads; of an envelope, under those of its first combination.
	*Solution
	// Name is empty for every fixed load once.
	Name         string
	Combinations []*moving.Combination
	envelope     *moving.Envelope // nil if there is one arrangement
	sums         []model.Sum      // one for each combination
}

// Many reports whether the loads have many arrangements.
func (l *Loaded) Many() bool { return l.envelope != nil }

// Travels reports whether a lane or a train is among the loads.
func (l *Loaded) Travels() bool {
	return slices.ContainsFunc(l.Combinations, func(c *moving.Combination) bool { return len(c.Lanes)+len(c.Trains) > 0 })
}

// factor returns the factor on a declared load.
func (l *Loaded) factor(load *model.Load) float64 {
	if l.Name == "" {
		return 1
	}
	return l.Factors()[load.Case]
}

// Factors returns the factor on each case in the first combination. It is nil for every fixed load once.
func (l *Loaded) Factors() map[string]float64 {
	if len(l.sums) == 0 {
		return nil
	}
	return l.sums[0].Factors
}

// Answer returns the main solver's answer, in numbers.
func (l *Loaded) Answer(m Monitor) Answer {
	return withSecondary{l.directAnswer(m), secondaryAnswer{Loaded: l, monitor: m}}
}

func (l *Loaded) directAnswer(m Monitor) Answer {
	if l.Many() {
		return envelopeAnswer{l, m}
	}
	return staticAnswer{Solution: l.Solution, monitor: m, name: l.Name}
}

// Found returns the beam under a loading, if it has been solved.
func (a *Analysis) Found(loading model.Loading) *Loaded { return a.loaded[loading.Name+loading.Key] }

// Combine gathers the loads of each sum in a loading.
func (a *Analysis) Combine(m Monitor, loading model.Loading) ([]*moving.Combination, error) {
	combinations := make([]*moving.Combination, len(loading.Sums))
	for i, sum := range loading.Sums {
		c, err := a.Model.Combination(sum)
		if err != nil {
			return nil, err
		}
		combinations[i] = c
		m.Spend(len(a.Model.Declared))
	}
	m.Spend(patternSteps(combinations, len(a.Model.Supports)))
	return combinations, nil
}

// HaveManyArrangements reports whether some combinations have more than one between them.
func HaveManyArrangements(combinations []*moving.Combination) bool {
	return len(combinations) > 1 || slices.ContainsFunc(combinations, func(c *moving.Combination) bool {
		return len(c.Patterns)+len(c.Lanes)+len(c.Trains) > 0
	})
}

// Load solves the beam under the combinations of a loading; or, given none, under every fixed load once.
func (a *Analysis) Load(m Monitor, loading model.Loading, combinations []*moving.Combination) (*Loaded, error) {
	l, err := a.load(m, loading, combinations)
	if err != nil {
		return nil, err
	}
	if a.loaded == nil {
		a.loaded = map[string]*Loaded{}
	}
	a.loaded[loading.Name+loading.Key] = l
	return l, nil
}

// load is Load without keeping what it finds.
func (a *Analysis) load(m Monitor, loading model.Loading, combinations []*moving.Combination) (*Loaded, error) {
	l := &Loaded{Name: loading.Name, Combinations: combinations}
	b := &a.Model.Beam
	if len(combinations) > 0 {
		b = new(a.Model.Beam)
		b.Loads, l.sums = combinations[0].Fixed, loading.Sums
	}
	var err error
	if HaveManyArrangements(combinations) {
		if l.envelope, err = moving.New(m.Context(), b, combinations); err != nil {
			return nil, err
		}
		l.Solution = &Solution{Solution: l.envelope.Base(), Beam: b, analysis: a}
	} else if l.Solution, err = a.solve(m, b); err != nil {
		return nil, err
	}
	return l, nil
}

// solve solves one beam, which may be only a part of an answer.
func (a *Analysis) solve(m Monitor, b *beam.Beam) (*Solution, error) {
	solved, err := statics.Solve(m.Context(), b)
	if err != nil {
		return nil, err
	}
	const solveSteps, pieceSteps = 20, 4
	shear, _ := solved.Curve(beam.Shear) // forces are always known
	m.Spend(solveSteps + pieceSteps*len(shear.P))
	if solved.Doubt > max(a.doubt, goodEnough) {
		a.doubt = solved.Doubt
		m.LostAccuracy(a.TrustedDigits())
	}
	return &Solution{Solution: solved, Beam: b, analysis: a}, nil
}

// formulaOf returns what turns a field's source into the field, or nil.
func (a *Analysis) formulaOf(m Monitor, f *Field) moving.Measure {
	if f.Formula == nil {
		return nil
	}
	if f.UsesModulus {
		m.UsedModulus()
	}
	return f.Formula(a.Model, f.Fibre)
}
