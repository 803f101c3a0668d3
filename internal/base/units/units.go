// Package units knows the units of measure: their spellings, sizes and
// dimensions, and which to show a result in. Sizes are in newtons, metres,
// seconds and kelvins.
package units

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"beamlang/internal/base/wide"
)

// Unit is a simple or compound unit.
type Unit struct {
	Name string // the plain spelling, such as "kN*m^2"
	Size wide.Num
	Dim  Dim
	// Force and Length are the units of force and length that it is made of, if any.
	Force, Length *Unit
	US, Angle     bool
}

// One is the unit of a plain number.
var One = &Unit{Size: wide.Of(1)}

// Names lists the usual spelling of every unit.
func Names() []string { return table().names }

// Word returns the plain spelling of a word that is exactly a unit's name.
func Word(word string) (string, bool) {
	if u, ok := table().exact[word]; ok {
		return u.Name, true
	}
	return "", false
}

// Readings returns the units that a word in the wrong case could mean.
func Readings(word string) []string {
	if slices.Contains(misleading[:], word) {
		return nil
	}
	var names []string
	lower := strings.ToLower(word)
	for _, spelling := range table().folded {
		if spelling.lower == lower {
			names = append(names, spelling.unit.Name)
		}
	}
	return names
}

// mostParsed bounds the spellings that are remembered.
const mostParsed = 4096

var (
	parsedMu sync.RWMutex
	parsed   = map[string]*Unit{}
)

// Parse reads a plain spelling: unit names joined by * and /, each with an
// optional ^power. It returns nil for anything else.
func Parse(plain string) *Unit {
	parsedMu.RLock()
	u, ok := parsed[plain]
	parsedMu.RUnlock()
	if ok {
		return u
	}
	u = table().exact[plain]
	if u == nil {
		u = table().compound(plain)
	}
	parsedMu.Lock()
	defer parsedMu.Unlock()
	if len(parsed) < mostParsed {
		parsed[plain] = u
	}
	return u
}

// Must is Parse for spellings written in the program itself.
func Must(plain string) *Unit {
	u := Parse(plain)
	if u == nil {
		panic("units: unknown unit " + plain)
	}
	return u
}

func (ix *index) compound(plain string) *Unit {
	u := &Unit{Name: plain, Size: wide.Of(1)}
	rest := plain
	if strings.HasPrefix(rest, "1/") {
		rest = rest[1:]
	}
	for rest != "" {
		sign := 1
		if rest[0] == '/' {
			sign = -1
		}
		rest = strings.TrimLeft(rest, "*/")
		end := strings.IndexAny(rest, "*/")
		if end < 0 {
			end = len(rest)
		}
		name, exponent, raised := strings.Cut(rest[:end], "^")
		rest = rest[end:]
		power, err := strconv.Atoi(exponent)
		if !raised {
			power, err = 1, nil
		}
		factor := ix.exact[name]
		if factor == nil || err != nil || !u.times(factor, sign*power) {
			return nil
		}
	}
	return u
}

func (u *Unit) times(factor *Unit, power int) bool {
	d, ok := factor.Dim.Pow(float64(power))
	if !ok {
		return false
	}
	u.Dim, u.Size = u.Dim.Times(d), u.Size.Mul(factor.Size.Pow(power))
	u.US = u.US || factor.US
	if u.Force == nil {
		u.Force = factor.Force
	}
	if u.Length == nil {
		u.Length = factor.Length
	}
	return u.Dim.Sane() && u.Size.Finite() && u.Size.Hi != 0
}

// In expresses a value, given in base units, in u.
func (u *Unit) In(base float64) float64 { return wide.Of(base).Div(u.Size).Hi }

// CountsCycles reports whether u is made with hertz.
func (u *Unit) CountsCycles() bool {
	return strings.Contains(u.Name, "Hz") || strings.Contains(u.Name, "rpm")
}

// CountsRadians reports whether u is an angle per something, such as rad/s or deg/s.
func (u *Unit) CountsRadians() bool {
	first, _, _ := strings.Cut(strings.ReplaceAll(u.Name, "*", "/"), "/")
	factor := table().exact[first]
	return factor != nil && factor.Angle
}
