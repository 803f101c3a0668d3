package transient

import (
	"context"

	"beamlang/internal/base/progress"
)

// stage is the part of a pass, whose progress is shown, that some work makes up.
type stage struct{ start, width float64 }

// wholePass is the stage of work that is no part of any other.
var wholePass = stage{width: 1}

// part returns one of count equal parts of a stage, from 0.
func (s stage) part(i, count int) stage {
	width := s.width / float64(count)
	return stage{s.start + float64(i)*width, width}
}

// split returns the first share of a stage, and the rest.
func (s stage) split(share float64) (first, rest stage) {
	width := share * s.width
	return stage{s.start, width}, stage{s.start + width, s.width - width}
}

// report notes that so many of a total are done, and returns the context's error if the work should stop.
func (s stage) report(ctx context.Context, done, total int) error {
	return progress.Report(ctx, s.start+s.width*min(1, float64(done)/float64(max(total, 1))))
}
