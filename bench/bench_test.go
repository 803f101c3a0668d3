package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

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

// folder runs each script of a folder.
func folder(b *testing.B, name string) {
	paths, _ := filepath.Glob(name + "/*.beam")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		script(b, strings.TrimSuffix(filepath.Base(path), ".beam"), string(text))
	}
}

func BenchmarkProblem(b *testing.B) { folder(b, "problems") }

// BenchmarkHeavy runs ordinary scripts that take much work.
func BenchmarkHeavy(b *testing.B) { folder(b, "heavy") }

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

// BenchmarkSchedule checks 1,000 three-span beams with patterned load, from a table.
func BenchmarkSchedule(b *testing.B) {
	const beams = 1000
	table := "name,span (m),dead (kN/m),live (kN/m)\n"
	for i := range beams {
		table += fmt.Sprintf("B%d,%.3f,%d,%d\n", i+1, 4+float64(i)/500, 5+i%7, 3+i%5)
	}
	text := `for row in read("beams.csv") {
		beam 3 * row.span f"{row.name}"; material S355; section IPE300
		support pin at 0, row.span, 2 * row.span, end
		case dead { load udl row.dead down }
		case live patterned { load udl row.live down }
		combo uls = 1.35 * dead + 1.5 * live
		check max moment under uls <= section.Wpl * material.fy "bending"
		check max shear under uls <= 0.6 * material.fy * section.depth * section.tw "shear"
		check max deflection under live <= row.span / 360 "deflection"
	}`
	for b.Loop() {
		session := eval.New(func(result.Result) error { return nil })
		session.UseFiles(fstest.MapFS{"beams.csv": {Data: []byte(table)}})
		tree, err := parser.Parse(source.New("schedule.beam", []byte(text)))
		if err == nil {
			err = session.Run(b.Context(), tree)
		}
		if err != nil || session.Failed() {
			b.Fatal("the schedule does not pass: ", err)
		}
	}
	b.ReportMetric(beams*float64(b.N)/b.Elapsed().Seconds(), "beams/s")
}

// BenchmarkLightestW sizes three patterned spans to AISC 360: under a usual load, and under one that needs a heavy section.
func BenchmarkLightestW(b *testing.B) {
	data, err := os.ReadFile("lightest.beam")
	if err != nil {
		b.Fatal(err)
	}
	for _, live := range []string{"1.2 klf", "30 klf"} {
		script(b, live, strings.Replace(string(data), "1.2 klf", live, 1))
	}
}
