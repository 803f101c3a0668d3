package units

import (
	"strings"
	"sync"

	"beamlang/internal/base/wide"
)

// Gravity is standard gravity in m/s², which also defines the pound-force.
const Gravity = 9.80665

// A definition gives a unit's spellings, the first being the one shown, as a
// multiple of units that stand above it in the table.
type definition struct{ names, size, of string }

var definitions = [...]definition{
	{"mm millimetre millimetres millimeter millimeters", "0.001", "m"},
	{"cm centimetre centimetres centimeter centimeters", "0.01", "m"},
	{"dm", "0.1", "m"}, {"km", "1000", "m"}, {"um µm μm", "1e-6", "m"}, {"nm", "1e-9", "m"},
	{"in inch inches", "0.0254", "m"}, {"ft foot feet", "12", "in"}, {"yd yard yards", "3", "ft"},
	{"kN kilonewton kilonewtons", "1000", "N"}, {"MN", "1e6", "N"}, {"GN", "1e9", "N"}, {"daN", "10", "N"},
	{"lb lbs lbf pound pounds", "4.4482216152605", "N"}, {"kip kips", "1000", "lb"},
	{"kgf", "9.80665", "N"}, {"tf tonnef", "1000", "kgf"},
	{"ms", "0.001", "s"}, {"us µs μs", "1e-6", "s"}, {"Hz", "1", "s^-1"}, {"kHz", "1000", "s^-1"},
	{"rpm", "1/60", "s^-1"},
	{"kg", "1", "N*s^2/m"}, {"tonne tonnes Mg", "1000", "kg"}, {"lbm", "0.45359237", "kg"},
	{"slug slugs", "1", "lb*s^2/ft"},
	{"Pa", "1", "N/m^2"}, {"kPa", "1e3", "Pa"}, {"MPa", "1e6", "Pa"}, {"GPa", "1e9", "Pa"},
	{"psi", "1", "lb/in^2"}, {"ksi kpsi", "1e3", "psi"}, {"Mpsi Msi", "1e6", "psi"},
	{"psf", "1", "lb/ft^2"}, {"ksf", "1", "kip/ft^2"},
	{"plf", "1", "lb/ft"}, {"klf", "1", "kip/ft"}, {"pli", "1", "lb/in"},
	{"pcf", "1", "lb/ft^3"}, {"kcf", "1", "kip/ft^3"}, {"pci", "1", "lb/in^3"},
	{"degC °C", "1", "K"}, {"degF °F", "5/9", "K"},
}

// joined are products that engineers write without a sign between the factors.
var joined = [...][2]string{
	{"Nm", "N*m"}, {"kNm", "kN*m"}, {"MNm", "MN*m"}, {"Nmm", "N*mm"}, {"kNmm", "kN*mm"}, {"kNcm", "kN*cm"},
	{"lbft", "lb*ft"}, {"ftlb", "lb*ft"}, {"lbin", "lb*in"}, {"inlb", "lb*in"},
	{"kipft", "kip*ft"}, {"kipin", "kip*in"},
}

// misleading are spellings that differ from a unit only in case, but that
// mean something else in SI or to a US engineer.
var misleading = [...]string{"mN", "mPa", "Mm", "mg", "mNm", "k", "S", "Ms"}

// customary are the US units.
const customary = "in ft yd lb kip lbm slug psi ksi Mpsi psf ksf plf klf pli pcf kcf pci"

type index struct {
	exact  map[string]*Unit
	folded []folding // few enough to be searched, which saves every start a second map
	names  []string
}

// folding is a spelling of a unit in lower case.
type folding struct {
	lower string
	unit  *Unit
}

// roomForSpellings is about how many there are.
const roomForSpellings = 112

var table = sync.OnceValue(func() *index {
	ix := &index{
		exact:  make(map[string]*Unit, roomForSpellings),
		folded: make([]folding, 0, roomForSpellings),
		names:  make([]string, 0, roomForSpellings),
	}
	one := wide.Of(1)
	metre := &Unit{Size: one, Dim: Length}
	metre.Length = metre
	newton := &Unit{Size: one, Dim: Force}
	newton.Force = newton
	ix.add("m metre metres meter meters", metre)
	ix.add("N newton newtons", newton)
	ix.add("s sec second seconds", &Unit{Size: one, Dim: Time})
	ix.add("K", &Unit{Size: one, Dim: Temperature})
	ix.add("rad radian radians", &Unit{Size: one, Angle: true})
	ix.add("mrad", &Unit{Size: wide.Parse("0.001"), Angle: true})
	ix.add("deg ° degree degrees", &Unit{Size: wide.Pi.Div(wide.Of(180)), Angle: true})
	ix.add("%", &Unit{Size: wide.Parse("0.01")})
	for _, d := range definitions {
		u := ix.compound(d.of)
		u.Size = u.Size.Mul(wide.Parse(d.size))
		switch u.Dim {
		case Length:
			u.Length = u
		case Force:
			u.Force = u
		case Stress, UnitWeight, Mass:
			u.Force, u.Length = nil, nil
		}
		ix.add(d.names, u)
	}
	for _, j := range joined {
		u := ix.compound(j[1])
		ix.add(j[0], u)
		u.Name = j[1]
	}
	for name := range strings.FieldsSeq(customary) {
		ix.exact[name].US = true
	}
	return ix
})

func (ix *index) add(names string, u *Unit) {
	u.Name, _, _ = strings.Cut(names, " ")
	ix.names = append(ix.names, u.Name)
	for name := range strings.FieldsSeq(names) {
		ix.exact[name] = u
		ix.folded = append(ix.folded, folding{strings.ToLower(name), u})
	}
}
