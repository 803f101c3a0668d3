package statics

import "beamlang/stdlib/beam"

// reachTips carries the deflection and the slope on to their limits at the tips where the
// stiffness vanishes, and notes the ones that have none. The forces do not depend on that last stretch.
func (l *linear) reachTips() {
	for _, tip := range l.problem.Tips {
		for _, f := range [2]beam.Field{beam.Deflection, beam.Slope} {
			i, piece, err := tip.Reached(l.curves[f], f)
			if err != nil {
				l.unbounded[f] = err
				continue
			}
			l.curves[f].P[i] = piece
		}
	}
}
