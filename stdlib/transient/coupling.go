package transient

// This file turns the force of the shear cells and the velocity of the bending cells into one another.
//
// Where cells overlap by a length a, a step changes them by
//
//	ΔF = −push·Σ a·ū    Δu = pull·Σ a·F̄
//
// in which a bar is the mean of the values before and after. This is the trapezoidal rule, and keeps the energy.
// It also keeps M′ = V in a beam at rest. A true rotation, by θ in each step, would miss that by θ²/12,
// and the low frequencies of a slender beam would be out by as much.
//
// Putting the first equation into the second leaves one for each bending cell j:
//
//	2·ūⱼ/pullⱼ + Σₖ Σᵢ pushᵢ·aᵢⱼ·aᵢₖ·ūₖ/2 = 2·uⱼ/pullⱼ + Σᵢ aᵢⱼ·Fᵢ
//
// A bending cell meets those to its left only through the first shear cell that it overlaps, so in the
// factors L·D·Lᵀ of this matrix, one number carries all that they pass on. A step is one sweep each way.

// leastOverlap is the share of a cell below which an overlap with another is round-off.
const leastOverlap = 1e-6

// blockSize is how many overlaps are taken at once. That is all of a bending cell's, unless its
// waves are more than three times as fast as those of shear.
const blockSize = 4

// coupling is the factored equations of a step, with a link for each bending cell.
type coupling []link

// block is the overlaps of a bending cell with some neighbouring shear cells. Those that it lacks are zero.
type block struct {
	first  int // shear cell
	length [blockSize]float64
	lever  [blockSize]float64 // the length times the shear cell's push
}

// gather returns Σ a·F.
func (b *block) gather(force []float64) float64 {
	f := force[b.first : b.first+blockSize]
	return (b.length[0]*f[0] + b.length[1]*f[1]) + (b.length[2]*f[2] + b.length[3]*f[3])
}

// scatter changes the forces as a mean velocity does.
func (b *block) scatter(force []float64, mean float64) {
	f := force[b.first : b.first+blockSize]
	f[0] -= b.lever[0] * mean
	f[1] -= b.lever[1] * mean
	f[2] -= b.lever[2] * mean
	f[3] -= b.lever[3] * mean
}

// link is a bending cell's row of the equations. Below its diagonal, Lⱼₖ = headⱼ·tailₖ
// where cells j and k overlap one shear cell, and is zero elsewhere.
type link struct {
	block
	further []block
	inertia float64 // 2/pull
	inverse float64 // 1/D
	head    float64
	tail    float64
	// onward is the share of what is carried to this cell that is carried past it.
	onward float64
}

// overlap is the length that a bending cell shares with a shear cell, times the tilt there.
type overlap struct {
	shear  int
	length float64
}

// overlaps lists the overlaps of each bending cell, from left to right.
func (m *medium) overlaps(shear, bending *family) [][]overlap {
	all := make([][]overlap, len(bending.faces))
	for i, j := 0, 0; i+1 < len(shear.faces) && j+1 < len(bending.faces); {
		from, to := max(shear.faces[i], bending.faces[j]), min(shear.faces[i+1], bending.faces[j+1])
		if to-from > leastOverlap*(shear.faces[i+1]-shear.faces[i]) && shear.push[i]*bending.pull[j] > 0 {
			all[j] = append(all[j], overlap{i, (to - from) * m.tilt((from+to)/2)})
		}
		if shear.faces[i+1] <= bending.faces[j+1] {
			i++
		} else {
			j++
		}
	}
	return all
}

// couple returns the coupling of the two families.
func (m *medium) couple(shear, bending *family) coupling {
	all := m.overlaps(shear, bending)
	links := make(coupling, len(all))
	eliminated := 0.0 // Σ tail²·D over the earlier cells that overlap this one's first shear cell
	for j, own := range all {
		if len(own) == 0 { // the unused cell at a joint
			continue
		}
		l, last := &links[j], own[len(own)-1]
		l.lay(own, shear.push)
		l.inertia, l.head = 2/bending.pull[j], own[0].length
		pivot := l.inertia - l.head*l.head*eliminated
		for _, o := range own {
			pivot += shear.push[o.shear] * o.length * o.length / 2
		}
		l.inverse = 1 / pivot
		if next := all[j+1]; len(next) == 0 || next[0].shear != last.shear {
			eliminated = 0
			continue
		}
		within := 0.0 // 1 if this cell lies within one shear cell, which joins its two neighbours
		if len(own) == 1 {
			within = 1
		}
		l.tail = (shear.push[last.shear]*last.length/2 - within*l.head*eliminated) / pivot
		l.onward = within - l.head*l.tail
		eliminated = within*eliminated + l.tail*l.tail*pivot
	}
	return links
}

// lay puts a link's overlaps in its blocks.
func (l *link) lay(overlaps []overlap, push []float64) {
	b := &l.block
	b.first = overlaps[0].shear
	for _, o := range overlaps {
		if o.shear >= b.first+blockSize {
			l.further = append(l.further, block{first: o.shear})
			b = &l.further[len(l.further)-1]
		}
		b.length[o.shear-b.first] = o.length
		b.lever[o.shear-b.first] = o.length * push[o.shear]
	}
}

// turn couples the forces of the shear cells and the velocities of the bending cells for one step.
// It works in some room, which has a value for each bending cell.
func (c coupling) turn(force, velocity, room []float64) {
	c.eliminate(force, velocity, room)
	c.substitute(force, velocity, room)
}

// eliminate solves with L and D, from left to right.
func (c coupling) eliminate(force, velocity, into []float64) {
	velocity, into = velocity[:len(c)], into[:len(c)]
	carry := 0.0
	for j := range c {
		l := &c[j]
		sum := l.inertia*velocity[j] + l.gather(force)
		for k := range l.further {
			sum += l.further[k].gather(force)
		}
		into[j] = (sum - l.head*carry) * l.inverse
		carry = l.onward*carry + l.tail*sum
	}
}

// substitute solves with Lᵀ, from right to left, and makes the changes that follow from each ū.
func (c coupling) substitute(force, velocity, eliminated []float64) {
	velocity, eliminated = velocity[:len(c)], eliminated[:len(c)]
	carry := 0.0
	for j := len(c) - 1; j >= 0; j-- {
		l := &c[j]
		mean := eliminated[j] - l.tail*carry
		carry = l.onward*carry + l.head*eliminated[j]
		velocity[j] = 2*mean - velocity[j]
		l.scatter(force, mean)
		for k := range l.further {
			l.further[k].scatter(force, mean)
		}
	}
}
