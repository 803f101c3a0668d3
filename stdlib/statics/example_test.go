package statics_test

import (
	"context"
	"fmt"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/statics"
)

// A propped cantilever, in any consistent units. The prop takes 3wL/8, and the peak moment is 9wL²/128.
func ExampleSolve() {
	solution, err := statics.Solve(context.Background(), &beam.Beam{
		End:      8,
		Rigidity: beam.Uniform(0, 8, 1e4),
		Supports: []beam.Support{{Kind: beam.Fixed, At: 0}, {Kind: beam.Roller, At: 8}},
		Loads:    beam.Loads{Distributed: beam.Uniform(0, 8, -10)},
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	moment, err := solution.Curve(beam.Moment)
	if err != nil {
		fmt.Println(err)
		return
	}
	_, peak := moment.Extremes()
	fmt.Printf("prop %.1f, moment %.1f at %.1f\n", solution.Reactions[1].Force, peak.Value, peak.X)
	// Output: prop 30.0, moment 45.0 at 5.0
}
