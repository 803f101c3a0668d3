package eval_test

import (
	"math"
	"testing"
)

// Each span is simply supported, so one axle gives it PL/4 at its middle.
func TestAPlotUnderAVehicleShowsEverySpan(t *testing.T) {
	figure, err := figureOf(t.Context(), `beam 4 * 170; support pin at 0, end
		for i from 1 to 169 { support pin at 4 * i; hinge at 4 * i }
		vehicle wheel with axles = [3]; case road { load moving wheel }
		plot moment under road`)
	if err != nil {
		t.Fatal(err)
	}
	var peaks [170]float64
	for _, point := range figure.Panels[0].Series[0].Points {
		span := min(int(point.X/4), len(peaks)-1)
		peaks[span] = max(peaks[span], point.Y)
	}
	for span, peak := range peaks {
		if math.Abs(peak-3) > 1e-9 {
			t.Fatalf("span %d is drawn up to %v, not 3", span+1, peak)
		}
	}
}
