// Package analysis answers questions about a model. Whatever solves the beam, it meets one
// interface, Answer, so that a query, a table or a plot is written once.
//
// It knows nothing of syntax or of units. A refusal is a *beam.Error, as a solver's is.
package analysis

import (
	"context"

	"beamlang/internal/methods/exact"
	"beamlang/stdlib/beam"
	"beamlang/stdlib/moving"
	"beamlang/stdlib/poly"
	"beamlang/stdlib/transient"
)

// Answer is the fields of a beam, found in some way.
type Answer interface {
	Nature() Nature
	// Gives refuses a field that cannot be found in this way.
	Gives(f *Field) error
	// Sides returns the values just left and just right of the question's place. It is not asked where there are Many.
	Sides(q Question) (left, right Reading, err error)
	// Extreme returns the extreme over the question's range; or where there are Many, at its place if it has one.
	Extreme(q Question) (Extreme, error)
	// Diagram returns the field over the question's range.
	Diagram(q Question) (Diagram, error)
	// Cause returns what brings about one of this answer's extremes, or nil if there is nothing to tell.
	Cause(q Question, r Reading) (*Cause, error)
}

// Nature is what holds for all the values of an answer.
type Nature struct {
	// Many says that there are many values at one place, as under a moving load or over time.
	Many bool
	// PerEI says that deflections and slopes are still to be divided by EI, and PerLoad that values are for a unit load.
	PerEI, PerLoad bool
}

// Monitor watches over an analysis. Its methods may stop the run by a panic.
type Monitor interface {
	Context() context.Context
	// Spend counts work against the run's limit.
	Spend(steps int)
	// Digits is how many digits are wanted.
	Digits() int

	// LostAccuracy says that only so many digits of the beam's largest values hold.
	LostAccuracy(digits int)
	// TinyField says that a field has fewer digits than are wanted.
	TinyField(f *Field)
	// UsedModulus says that a result depends on the section's S.
	UsedModulus()
	// DoubtfulMotion says that an answer about a motion may be out, against the peak of its field.
	DoubtfulMotion(f *Field, doubt transient.Doubt, peak float64)
	// UnfinishedSearch says that the extreme of a field over time may be beyond the one found, by some share of it.
	UnfinishedSearch(f *Field, share float64)
}

// Side is the side of a jump that is asked for.
type Side uint8

// The sides.
const (
	BothSides Side = iota
	LeftSide
	RightSide
)

// Word returns "left" or "right", and nothing for both.
func (s Side) Word() string { return [...]string{LeftSide: "left", RightSide: "right"}[s] }

// Want is the extreme that is asked for.
type Want uint8

// The extremes.
const (
	Largest Want = iota // in size
	Highest
	Lowest
)

// Pick chooses between the lowest and the highest point.
func (w Want) Pick(low, high poly.Point) poly.Point {
	switch w {
	case Highest:
		return high
	case Lowest:
		return low
	case Largest:
	}
	return poly.Larger(low, high)
}

// Absent reports whether a one-sided extreme has no value of its sign.
func (w Want) Absent(v float64) bool { return w == Highest && v <= 0 || w == Lowest && v >= 0 }

// Question is what is asked of an answer.
type Question struct {
	Field *Field
	Want  Want
	// AtPlace says that the question is about X. A reaction's X is the very place of its support.
	AtPlace bool
	X       float64
	Side    Side
	// Over is the range of a question that has no place, or of a diagram.
	Over beam.Range
	// Rows are where a diagram must be exact, if it is for a table.
	Rows []float64
	// Schematic is the scale of a diagram in symbols.
	Schematic *Schematic
	// Spans are where a diagram's peaks are wanted, if it is for a plot.
	Spans []beam.Range
}

// ReactionQuestions lists each reaction of each support.
func (l *Loaded) ReactionQuestions() (all []Question) {
	add := func(f *Field, x float64) { all = append(all, Question{Field: f, AtPlace: true, X: x, Side: LeftSide}) }
	for _, r := range l.Reactions {
		if r.HoldsDeflection() {
			add(ReactionForce, r.At)
		}
		if r.HoldsSlope() {
			add(ReactionCouple, r.At)
		}
		if r.HoldsLength() && l.HasHorizontal() {
			add(ReactionHorizontal, r.At)
		}
	}
	return all
}

// effect returns the question's field at its place, for a solver.
func (q Question) effect(right bool) beam.Effect {
	field, _ := q.Field.direct()
	return beam.Effect{Field: field, X: q.X, Right: right, Reaction: q.Field.Reaction}
}

// Reading is one value of a field, in the model's numbers.
type Reading struct {
	poly.Point
	// Right says which side of a jump it is on.
	Right bool
	// Scale is the field's largest size, and Digits, unless it is zero, how many of that can be trusted.
	Scale  float64
	Digits int8
	// Time is when an extreme over time comes.
	Time *float64
	// Exact stands in place of the value for a beam in symbols.
	Exact *Exact

	arrangement *moving.Extreme
}

// Exact is a value in symbols.
type Exact struct {
	Number exact.Number
	// Rounded says that its coefficients were found in floating point.
	Rounded bool
	// HasRigidity says that the beam's EI is among its symbols, so that it is no multiple of 1/EI.
	HasRigidity bool
	// Place is where an extreme is, and PlaceRounded says that this is not a short fraction.
	Place        exact.Number
	PlaceRounded bool
}

// Extreme is the reading that was wanted, with the lowest and the highest point that it was chosen from.
type Extreme struct {
	Reading
	Low, High poly.Point
}

// extremeOf returns the extreme that is wanted, of two points and a reading that tells their scale.
func extremeOf(want Want, like Reading, low, high poly.Point) Extreme {
	like.Point = want.Pick(low, high)
	return Extreme{Reading: like, Low: low, High: high}
}

// Choose returns the extreme that is wanted of the two sides of a place. Of equal sides it takes the right.
func Choose(want Want, left, right Reading) Extreme {
	if left.Value == right.Value {
		return Extreme{Reading: right}
	}
	// Of two that are equal in size, Pick takes the one further left.
	low, high := poly.Point{X: 0, Value: left.Value}, poly.Point{X: 1, Value: right.Value}
	if low.Value > high.Value {
		low, high = high, low
	}
	chosen := left
	if want.Pick(low, high).Value == right.Value {
		chosen = right
	}
	return Extreme{Reading: chosen, Low: low, High: high}
}

// sidesOf returns two values at one place, as readings like another.
func sidesOf(like Reading, x, left, right float64) (Reading, Reading) {
	before, after := like, like
	before.Point = poly.Point{X: x, Value: left}
	after.Point, after.Right = poly.Point{X: x, Value: right}, true
	return before, after
}

// Diagram is one or more curves of a field.
type Diagram struct {
	Curves []Curve
	// Band says that the two curves are the edges of an envelope.
	Band bool
	// Values are the key values of a diagram in symbols. OneCase says that it may turn elsewhere for other symbols.
	Values  []KeyValue
	OneCase bool
	// Sampled says that the curves are straight between exact places, among which are all the supports,
	// releases and point loads. Their peaks and their zeros cannot be read off them, and so come beside them.
	Sampled bool
	// Worst is the largest in size of a plot's envelope.
	Worst Reading
}

// Curve is one curve of a diagram, with a name if it has company.
type Curve struct {
	Name string
	poly.Curve
	// Peaks, one for each span that was searched, and a moment's Crossings of zero are those of a Sampled edge.
	Peaks     []poly.Point
	Crossings []float64
}

func diagramOf(c poly.Curve) Diagram { return Diagram{Curves: []Curve{{Curve: c}}} }

// Cause is what brings an extreme about.
type Cause struct {
	moving.Arrangement
	// Solved is the beam under that arrangement. It may be nil.
	Solved *Solution
	// Partner is the field that coexists with it, and Left and Right are that field's values. It may be nil.
	Partner     *Field
	Left, Right Reading
}

// causeless is embedded in the answers that have no cause to tell.
type causeless struct{}

func (causeless) Cause(Question, Reading) (*Cause, error) { return nil, nil }
