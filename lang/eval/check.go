package eval

import (
	"math"
	"strconv"
	"strings"

	"beamlang/internal/units"
	"beamlang/internal/wide"
	"beamlang/lang/ast"
	"beamlang/lang/result"
)

// sides brings the sides of a comparison to one dimension, and returns the unit to show it in: that of the right side.
func (s *Session) sides(test *ast.Binary, left, right value) (value, value, *units.Unit) {
	zero := right.free()
	left, right = s.alike(test, left, right, "compare %s with %s")
	switch {
	case right.unit != nil:
		return left, right, right.unit
	case zero:
		return left, right, s.unitOf(left)
	}
	return left, right, s.unitOf(right)
}

func (s *Session) check(n *ast.Check) {
	left, right, unit := s.sides(n.Test, s.constant(n.Test.X), s.constant(n.Test.Y))
	if _, literal := literalOf(n.Test.Y); !literal && left.pinned && !right.pinned {
		unit = left.unit // a deflection against L/360 reads best in mm or in
	}
	left.unit, left.pinned = unit, true
	out := &result.Check{
		Origin: s.origin(), Label: n.Label, Test: s.text(n.Test), Op: n.Test.Op,
		OK: holds(n.Test.Op, order(left, right)), Value: s.show(s.text(n.Test.X), left), Limit: s.quantityIn(right, unit),
	}
	demand, capacity := left.num.Hi, right.num.Hi
	if strings.HasPrefix(n.Test.Op, ">") {
		demand, capacity = capacity, demand
	}
	if demand < 0 && capacity < 0 {
		demand, capacity = -capacity, -demand // -12 mm >= -20 mm uses 60%
	}
	if out.Utilisation = demand/capacity + 0; capacity <= 0 || demand < 0 || math.IsInf(out.Utilisation, 0) {
		out.Utilisation = -1
	}
	if out.OK && demand < 0 && capacity > 0 && left.detail().sense != nil {
		s.warn(s.site(n.Test.X), "this check passes only because the two sides have opposite signs", "to check the size, write `abs("+s.text(n.Test.X)+")`")
	}
	s.failed = s.failed || !out.OK
	s.emit(out)
}

// literalOf returns the number that an expression is, apart from its sign.
func literalOf(x ast.Expr) (*ast.Number, bool) {
	switch n := x.(type) {
	case *ast.Unary:
		return literalOf(n.X)
	case *ast.Directed:
		return literalOf(n.X)
	case *ast.Paren:
		return literalOf(n.X)
	}
	number, ok := x.(*ast.Number)
	return number, ok
}

// lastDigit returns the worth of the last digit of a literal with a decimal point.
func lastDigit(x ast.Expr) (float64, bool) {
	number, ok := literalOf(x)
	if !ok {
		return 0, false
	}
	mantissa, exponent, _ := strings.Cut(number.Text, "e")
	_, decimals, pointed := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent) // none is 0
	return math.Pow10(power - len(decimals)), pointed
}

func (s *Session) expect(n *ast.Expect) {
	left, right := s.algebraic(n.Test.X), s.algebraic(n.Test.Y)
	if left.isSymbolic() || right.isSymbolic() {
		s.expectSymbols(n, left, right)
		return
	}
	left, right, unit := s.sides(n.Test, left, right)
	size := math.Abs(right.num.Hi)
	if size == 0 {
		size = left.size()
	}
	tolerance := 1e-9 * size
	if digit, ok := lastDigit(n.Test.Y); ok {
		tolerance = digit * unit.Size.Hi
	}
	if n.Within != nil {
		within := s.constant(n.Within)
		if within.num.Hi < 0 {
			s.fail(n.Within, "a tolerance cannot be negative", "")
		}
		if within.unit != nil && within.unit.Name == "%" {
			tolerance = within.num.Hi * size
		} else {
			like := left.merged(right).with(1)
			_, within = s.alike(n.Within, like, within, "hold %s to within %s")
			tolerance = within.num.Hi
		}
	}
	miss := math.Abs(left.num.Sub(right.num).Hi)
	out := &result.Expect{
		Origin: s.origin(), Test: s.text(n.Test), OK: miss <= tolerance+4e-16*size,
		Value: s.quantityIn(left, unit), Expected: s.quantityIn(right, unit),
		Tolerance: s.quantityIn(value{num: wide.Of(tolerance)}, unit),
	}
	if !out.OK && miss > 0 {
		// Show the digits in which they differ.
		digits := min(17, max(s.digits, 3+int(math.Log10(max(size, math.Abs(left.num.Hi))/miss))))
		out.Value.Digits, out.Expected.Digits = digits, digits
	}
	s.failed = s.failed || !out.OK
	s.emit(out)
}
