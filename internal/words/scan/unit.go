package scan

import (
	"strings"

	"beamlang/internal/base/units"
)

// longestRaised is the length at which a raised power ends, but for the digits ¹, ² and ³.
const longestRaised = 8

// raised reads superscript digits, with an optional minus, as plain ones.
func (s *Scanner) raised(at int) (power string, end int) {
	end = at
	for {
		r, after := s.peek(end)
		switch {
		case r == '⁻' && end == at:
			power = "-"
		case r == '¹':
			power += "1"
		case r == '²':
			power += "2"
		case r == '³':
			power += "3"
		case (r == '⁰' || r >= '⁴' && r <= '⁹') && len(power) < longestRaised:
			power += string('0' + (r - '⁰'))
		case power == "-":
			return "", at
		default:
			return power, end
		}
		end = after
	}
}

// letterCase says whether one letter in the wrong case may be a unit. Inside a compound it is more likely a name,
// as the M of `5 kN/M` is. Longer words may always be in any case.
type letterCase bool

const (
	exactLetter letterCase = false
	anyLetter   letterCase = true
)

// factor is one unit with its power.
type factor struct {
	plain     string // "" if there is no unit
	end       int
	wrongCase bool
}

func (s *Scanner) factor(at int, letters letterCase) factor {
	word, end := s.word(at)
	if word == "" {
		return factor{}
	}
	word, power := cutPower(word)
	name, exact := units.Word(word)
	if !exact {
		readings := units.Readings(word)
		if len(readings) != 1 || len(word) == 1 && letters == exactLetter {
			return factor{}
		}
		name = readings[0]
	}
	if power != "" && !takesPlainPower(name) {
		return factor{}
	}
	if power == "" {
		power, end = s.raised(end)
	}
	if power == "" {
		power, end = s.exponent(end)
	}
	if power != "" {
		name += "^" + power
	}
	return factor{plain: name, end: end, wrongCase: !exact}
}

// cutPower splits the power from a word such as mm4.
func cutPower(word string) (unit, power string) {
	last := len(word) - 1
	if last > 0 && word[last] >= '2' && word[last] <= '6' {
		return word[:last], word[last:]
	}
	return word, ""
}

// takesPlainPower reports whether a unit ends in a length, as mm and kNm do. N2 and s3 are names.
func takesPlainPower(name string) bool {
	unit := units.Parse(name)
	return unit.Length != nil && (unit.Dim == units.Length || unit.Dim == units.Moment)
}

// exponent reads ^4 or ^-1.
func (s *Scanner) exponent(at int) (power string, end int) {
	r, start := s.peek(at)
	if r != '^' {
		return "", at
	}
	sign := ""
	if r, after := s.peek(start); r == '-' {
		sign, start = "-", after
	}
	digits, end := s.decimal(start)
	if !isWhole(digits) {
		return "", at
	}
	return sign + digits, end
}

// unit reads the unit after a number.
func (s *Scanner) unit(at int) (plain string, end int) {
	if r, after := s.peek(at); r == '%' {
		return "%", after
	}
	first := s.factor(at, anyLetter)
	switch {
	case first.plain == "":
		return "", at
	case first.wrongCase: // then the rest may be too, as in KN/M
		return s.compound(first, anyLetter)
	}
	return s.compound(first, exactLetter)
}

// targetUnit reads the unit after ->, where no name can stand. It may start with 1/.
func (s *Scanner) targetUnit(at int) (plain string, end int) {
	if r, after := s.peek(at); r == '%' {
		return "%", after
	}
	first := factor{plain: "1", end: at + 1}
	if !strings.HasPrefix(s.text[at:], "1/") {
		first = s.factor(at, anyLetter)
	}
	if first.plain == "" {
		return "", at
	}
	plain, end = s.compound(first, anyLetter)
	if plain == "1" {
		return "", at
	}
	return plain, end
}

// compound extends a unit over those joined to it. It has no spaces, and stops before a word that is no unit.
func (s *Scanner) compound(first factor, letters letterCase) (plain string, end int) {
	plain = first.plain
	last := first
	for {
		joint, after := s.peek(last.end)
		if joint != '*' && joint != '/' && joint != '-' && joint != '.' {
			return plain, last.end
		}
		next := s.factor(after, letters)
		if next.plain == "" || next.plain == "rpm" { // in `1 Hz*rpm/60` it is a script's own name
			return plain, last.end
		}
		isCall := s.char(next.end) == '('
		isSubtraction := joint == '-' && !forceAndLength(last.plain, next.plain)
		if isCall || isSubtraction {
			return plain, last.end
		}
		if joint == '/' {
			plain += "/" + strings.ReplaceAll(next.plain, "*", "/")
		} else {
			plain += "*" + next.plain
		}
		last = next
	}
}

// forceAndLength reports whether a hyphen between two units is a product, as in kN-m and ft-lb.
func forceAndLength(first, second string) bool {
	a, b := units.Parse(first), units.Parse(second)
	switch {
	case a == nil || b == nil:
		return false
	case a.Dim == units.Force:
		return b.Dim == units.Length || b.Dim == units.Area
	}
	return a.Dim == units.Length && b.Dim == units.Force
}
