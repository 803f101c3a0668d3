package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"beamlang/lang/eval"
	"beamlang/lang/parser"
	"beamlang/lang/result"
	"beamlang/lang/source"
)

// script parses and runs some text, and throws the results away.
func script(b *testing.B, name, text string) {
	b.Run(name, func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			tree, err := parser.Parse(source.New(name, []byte(text)))
			if err == nil {
				err = eval.New(func(result.Result) error { return nil }).Run(b.Context(), tree)
			}
			if err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkProblem(b *testing.B) {
	paths, _ := filepath.Glob("problems/*.beam")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		script(b, strings.TrimSuffix(filepath.Base(path), ".beam"), string(text))
	}
}

func lines(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format+"\n", 10*float64(i)/float64(n))
	}
	return text.String()
}

func BenchmarkGrowth(b *testing.B) {
	const span = "beam 10 m; section EI = 1e4 kN*m^2; support pin at 0, 10; load udl -1 kN/m\n"
	for _, n := range []int{1000, 10_000, 100_000} {
		script(b, fmt.Sprint("spans/", n), fmt.Sprintf(`beam %d * 5 m; section EI = 1e4 kN*m^2; load udl -1 kN/m
			for i from 0 to %[1]d { support pin at 5 * i }
			print max moment`, n))
		script(b, fmt.Sprint("loads/", n), span+lines(n, "load point -0.1 N at %.4f")+"print max moment")
		script(b, fmt.Sprint("queries/", n), span+lines(n, "print moment at %.4f"))
	}
}

func BenchmarkTenThousandBeams(b *testing.B) {
	script(b, "loop", `for i from 1 to 10000 {
		beam 4 m + i * 1 mm; section EI = 1e4 kN*m^2
		support pin at 0; support roller at end
		load udl -2 kN/m; load point -5 kN at 2
		let worst = max deflection
	}`)
}
