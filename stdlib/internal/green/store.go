package green

import "sync"

// mostKept is how many pieces of lines a function keeps: about 120 MB of them if they are cubics.
const mostKept = 400_000

// store keeps the segments that have been solved. When it is full, the oldest make way.
type store struct {
	mutex  sync.Mutex
	made   []*Segment
	order  []int
	pieces int
}

func (s *Segment) pieces() int { return len(s.left.pieces) + len(s.right.pieces) }

// get returns nil for a segment that is not kept.
func (st *store) get(i int) *Segment {
	st.mutex.Lock()
	defer st.mutex.Unlock()
	return st.made[i]
}

func (st *store) put(i int, s *Segment) {
	st.mutex.Lock()
	defer st.mutex.Unlock()
	if st.made[i] != nil {
		return // another goroutine was sooner
	}
	st.pieces += s.pieces()
	for st.pieces > mostKept && len(st.order) > 0 {
		oldest := st.order[0]
		st.pieces -= st.made[oldest].pieces()
		st.made[oldest], st.order = nil, st.order[1:]
	}
	st.made[i], st.order = s, append(st.order, i)
}
