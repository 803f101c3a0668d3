package bench

import (
	"math"
	"testing"

	"beamlang/lang/eval"
	"beamlang/lang/parser"
	"beamlang/lang/result"
	"beamlang/lang/source"
)

// The first answer to each problem is within the error that the README states of the one that reference.py finds.
func TestAnswersMatchTheReference(t *testing.T) {
	for problem, want := range map[string]float64{
		"overhang": 0.01156625, "spans3": 20, "spans100": 19.437764622754568, "spans1000": 19.437764622754568,
		"hill": 191216.86829047409, "truck": 1246.888558629365, "modes": 496.7294132898051,
		"patterned3": 68659.28571428571, "patterned20": 67319.28104292817, "patterned100": 67319.28104317558,
	} {
		file, err := source.Open("problems/" + problem + ".beam")
		if err != nil {
			t.Fatal(err)
		}
		tree, err := parser.Parse(file)
		if err != nil {
			t.Fatal(err)
		}
		var answers []result.Value
		err = eval.New(func(r result.Result) error {
			if printed, ok := r.(*result.Print); ok {
				answers = append(answers, printed.Values...)
			}
			return nil
		}).Run(t.Context(), tree)
		if err != nil {
			t.Fatal(err)
		}
		if got := answers[0].Value; math.Abs(got/want-1) > 1e-14 {
			t.Errorf("%s: got %v, want %v", problem, got, want)
		}
	}
}
