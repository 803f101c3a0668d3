package units

import (
	"math"
	"strconv"
	"strings"

	"beamlang/internal/base/wide"
)

// System is a pair of units from which the unit of any result follows.
// Either may be nil, and then takes the usual partner of the other.
type System struct{ Force, Length *Unit }

// Adopt fills what the system lacks from the units that u is made of.
func (s *System) Adopt(u *Unit) {
	if s.Force == nil {
		s.Force = u.Force
	}
	if s.Length == nil {
		s.Length = u.Length
	}
}

// Or fills what the system lacks from another.
func (s System) Or(other System) System {
	s.Adopt(&Unit{Force: other.Force, Length: other.Length})
	return s
}

// Complete fills what the system lacks with the usual units.
func (s System) Complete() System {
	switch {
	case s.Force != nil && s.Length != nil:
		return s
	case s.Length != nil && s.Length.US, s.Force != nil && s.Force.US:
		return s.Or(System{Must("lb"), Must("ft")})
	}
	return s.Or(System{Must("kN"), Must("m")})
}

// Small is the unit of deflections and section sizes: mm or in.
func (s System) Small() *Unit {
	if s.Complete().Length.US {
		return Must("in")
	}
	return Must("mm")
}

// For returns the unit in which an engineer using this system expects a quantity.
func (s System) For(d Dim) *Unit {
	if d == None {
		return One
	}
	s = s.Complete()
	pick := func(si, us string) *Unit {
		if s.Force.US {
			return Must(us)
		}
		return Must(si)
	}
	switch d {
	case Force:
		return s.Force
	case Length:
		return s.Length
	case Stress:
		if s.Force.Name == "kip" {
			return Must("ksi")
		}
		return pick("MPa", "psi")
	case Mass:
		return pick("kg", "lbm")
	case LineMass:
		return pick("kg/m", "lbm/ft")
	case Density:
		return pick("kg/m^3", "lbm/ft^3")
	case Rotary:
		return pick("kg*m", "lbm*ft")
	case Frequency:
		return Must("Hz")
	}
	return s.compose(d)
}

// Coherent returns the product of powers of the system's own units that has dimension d.
func (s System) Coherent(d Dim) *Unit { return s.Complete().compose(d) }

func (s System) compose(d Dim) *Unit {
	u := &Unit{Size: wide.Of(1), Dim: d}
	var above, below []string
	for i, base := range [...]*Unit{s.Force, s.Length, Must("s"), Must("K"), {Name: "EI", Size: wide.Of(1)}} {
		if d[i] == 0 {
			continue
		}
		power := float64(d[i]) / twelfths
		if d[i]%twelfths == 0 {
			u.Size = u.Size.Mul(base.Size.Pow(int(power)))
		} else {
			u.Size = u.Size.Mul(wide.Of(math.Pow(base.Size.Hi, power)))
		}
		name := base.Name
		if math.Abs(power) != 1 {
			name += "^" + strconv.FormatFloat(math.Abs(power), 'g', 4, 64)
		}
		if power > 0 {
			above = append(above, name)
		} else {
			below = append(below, "/"+name)
		}
	}
	u.Name = strings.Join(above, "*") + strings.Join(below, "")
	if len(above) == 0 && len(below) > 0 && !d.NeedsEI() {
		u.Name = "1" + u.Name
	}
	return u
}
