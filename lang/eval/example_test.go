package eval_test

import (
	"context"
	"fmt"

	"beamlang/lang/eval"
	"beamlang/lang/parser"
	"beamlang/lang/result"
	"beamlang/lang/source"
)

// Run a script, and take its results as data. The moment is wL²/8.
func Example() {
	tree, err := parser.Parse(source.New("joist.beam", []byte(`
		beam 6 m; support pin at 0; support roller at end
		load udl 4 kN/m down
		print max moment`)))
	if err != nil {
		fmt.Println(err)
		return
	}
	session := eval.New(func(r result.Result) error {
		if printed, ok := r.(*result.Print); ok {
			v := printed.Values[0]
			fmt.Printf("%s: %.1f %s at %.1f %s\n", v.Label, v.Value, v.Unit, v.At.Value, v.At.Unit)
		}
		return nil
	})
	if err := session.Run(context.Background(), tree); err != nil {
		fmt.Println(err)
	}
	// Output: max moment: 18.0 kN*m at 3.0 m
}
