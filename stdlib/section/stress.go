package section

import (
	"beamlang/stdlib/beam"
	"beamlang/stdlib/poly"
)

// Stress returns the size of the largest fibre stress, |N/A ± M/S|, over the range of a bending moment.
func (l Layout) Stress(moment poly.Curve, axial beam.Profile) (poly.Curve, error) {
	over := beam.Range{From: moment.X[0], To: moment.X[len(moment.P)]}
	per := func(c poly.Curve, p Property, over beam.Range, effect string) (poly.Curve, error) {
		profile, err := l.Need(p, over, effect)
		if err != nil {
			return poly.Curve{}, err
		}
		for i := range profile {
			profile[i].Value = profile[i].Value.Pow(-1)
		}
		inverse, err := profile.Curve("1/"+p.String(), over)
		return c.Times(inverse), err
	}
	direct, err := axial.Curve("the axial force", over)
	if err == nil && len(direct.P) > 0 {
		direct, err = per(direct, A, beam.Range{From: direct.X[0], To: direct.X[len(direct.P)]}, "the stress under axial load")
	}
	if err != nil {
		return poly.Curve{}, err
	}
	var largest poly.Curve
	for fibre, sign := range [2]float64{-1, 1} {
		bending, err := per(moment, STop+Property(fibre), over, "the stress")
		if err != nil {
			return poly.Curve{}, err
		}
		stress := direct.Plus(sign, bending)
		largest = largest.Upper(stress).Upper(stress.Scale(-1))
	}
	return largest, nil
}
