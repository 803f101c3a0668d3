package section

import (
	"math"
	"os"
	"strings"
	"testing"

	"beamlang/stdlib/beam"
	"beamlang/stdlib/formula"
)

func valueOf(s Setting, p Property) float64 {
	f, _ := s.get(p)
	v, _ := f.Constant()
	return v
}

func within(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got/want-1) <= share) {
		t.Errorf("%s: got %g, want %g", what, got, want)
	}
}

func TestRolledSectionsMatchPublishedValues(t *testing.T) {
	data, err := os.ReadFile("testdata/published.csv")
	if err != nil {
		t.Fatal(err)
	}
	published := rowsOf(string(data))
	if len(published) != len(RolledNames()) {
		t.Errorf("%d sections, but %d published", len(RolledNames()), len(published))
	}
	number := func(cell string) float64 { v, _ := quantity(cell).Constant(); return v }
	for _, row := range published {
		s, _ := Rolled(row[0])
		shares := [2]float64{0.003, 0.0006}
		if row[1] == "in" {
			shares = [2]float64{0.015, 0.015}
		}
		within(t, row[0]+" A", valueOf(s, A), number(row[2]+" "+row[1]+"^2"), shares[0])
		within(t, row[0]+" I", valueOf(s, I), number(row[3]+" "+row[1]+"^4"), shares[1])
	}
	for name, cells := range map[string]string{
		"IPE 300":  "557.1 cm^3,603.8 cm^4,20.12 cm^4,125900 cm^6",
		"HE 200 B": "569.6 cm^3,2003 cm^4,59.28 cm^4,171100 cm^6",
		"w12×26":   "33.4 in^3,17.3 in^4,0.3 in^4,607 in^6",
	} {
		s, _ := Rolled(name)
		for i, cell := range strings.Split(cells, ",") {
			p := []Property{STop, Iy, J, Cw}[i]
			within(t, name+" "+p.String(), valueOf(s, p), number(cell), 0.015)
		}
	}
}

// Each shape's area, inertia and moduli are checked by adding up thin strips of its outline.
func TestShapesAgainstStrips(t *testing.T) {
	chord := func(d, y float64) float64 { return 2 * math.Sqrt(max(0, d*d/4-y*y)) }
	either := func(inside bool, a, b float64) float64 {
		if inside {
			return a
		}
		return b
	}
	// Every shape is 10 deep, and y runs from -5 to 5.
	for i, c := range []struct {
		sizes []float64
		width func(y float64) float64
	}{
		{[]float64{4, 10}, func(float64) float64 { return 4 }},
		{[]float64{10}, func(y float64) float64 { return chord(10, y) }},
		{[]float64{10, 1}, func(y float64) float64 { return chord(10, y) - chord(8, y) }},
		{[]float64{6, 10, 1}, func(y float64) float64 { return either(math.Abs(y) < 4, 2, 6) }},
		{[]float64{6, 10, 0.5, 1, 2}, func(y float64) float64 {
			return either(math.Abs(y) < 4, 4.5-chord(4, max(0, math.Abs(y)-2)), 6)
		}},
		{[]float64{6, 10, 0.5, 1}, func(y float64) float64 { return either(y < 4, 0.5, 6) }},
	} {
		var sizes []formula.Expr
		for _, v := range c.sizes {
			sizes = append(sizes, formula.Const(v))
		}
		s := Shapes[i].Of(sizes)
		const dy = 1e-4
		var area, first, second float64
		for y := -5 + dy/2; y < 5; y += dy {
			area, first, second = area+c.width(y)*dy, first+y*c.width(y)*dy, second+y*y*c.width(y)*dy
		}
		centroid := first / area
		inertia := second - area*centroid*centroid
		for p, want := range map[Property]float64{A: area, I: inertia, STop: inertia / (5 - centroid), SBottom: inertia / (5 + centroid)} {
			within(t, s.Name+" "+p.String(), valueOf(s, p), want, 1e-6)
		}
	}
	// Timoshenko's table of torsion constants.
	within(t, "J of a square", valueOf(rectangle([]expr{formula.Const(1), formula.Const(1)}), J), 0.1406, 5e-4)
	within(t, "J of a 1:2 rectangle", valueOf(rectangle([]expr{formula.Const(2), formula.Const(1)}), J), 2*0.229, 2e-3)
}

func TestEveryMaterialHasItsStiffnesses(t *testing.T) {
	for _, name := range MaterialNames() {
		s, _ := Material(name)
		s.To = 1
		zone := Lay(beam.Range{To: 1}, []Setting{s})[0]
		for _, p := range []Property{E, G, Density, Alpha} {
			if v, ok := zone.Value(p); !ok || v == (expr{}) {
				t.Errorf("%s has no %v", name, p)
			}
		}
	}
}
