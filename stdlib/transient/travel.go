package transient

// This file moves the waves of one family on by a cell.
//
// Nearly all of a simulation's time is spent here and in the coupling. The slices
// of a loop are cut to one length, so that the compiler leaves out the checks of bounds.

// travel moves one family's waves on by a cell.
func (w *waves) travel(s *state, which int, means []float64) {
	f, p := w.families[which], &s.parts[which]
	// The faces of the uneven cells come first, since they are also the ends of the even runs.
	for _, cells := range f.uneven {
		f.solveFaces(p, cells, s.steps)
	}
	for j := range w.nodes {
		w.meet(s, which, j, means)
	}
	for _, cells := range f.uneven {
		f.crossUneven(p, cells, s.steps, w.step)
	}
	for _, cells := range f.even {
		f.crossEven(p, cells, s.steps, w.step)
	}
}

// solveFaces finds the force and velocity on each face of some cells, from the two waves that arrive there.
func (f *family) solveFaces(p *part, cells cellRange, steps int) {
	now, n := slot(steps), min(cells.to+1, len(f.faces))
	cellF, cellU := p.force[:n], p.velocity[:n]
	faceF, faceU := p.faceForce[now][:n], p.faceVelocity[now][:n]
	z, share := f.impedance[:n], f.share[:n]
	for i := max(1, cells.from); i < n; i++ {
		rightward := cellF[i-1] - z[i-1]*cellU[i-1]
		leftward := cellF[i] + z[i]*cellU[i]
		u := (leftward - rightward) * share[i]
		faceF[i] = rightward + z[i-1]*u
		faceU[i] = u
	}
}

// crossUneven advances some cells whose faces are solved, and the displacements of those faces.
func (f *family) crossUneven(p *part, cells cellRange, steps int, step float64) {
	now, before, n := slot(steps), slot(steps-1), min(cells.to+1, len(f.faces))
	cellF, cellU := p.force[:n], p.velocity[:n]
	faceF, faceU := p.faceForce[now][:n], p.faceVelocity[now][:n]
	pull, push := f.pull[:n], f.push[:n]
	was, is := p.moved[before][:n], p.moved[now][:n]
	is[cells.from] = was[cells.from] + step*faceU[cells.from]
	for i := max(1, cells.from+1); i < n; i++ {
		cellU[i-1] += pull[i-1] * (faceF[i] - faceF[i-1])
		cellF[i-1] += push[i-1] * (faceU[i] - faceU[i-1])
		is[i] = was[i] + step*faceU[i]
	}
}

// crossEven does the work of solveFaces and crossUneven on an even run, whose two end faces are solved.
// Nothing is reflected there, so a cell is left with just the two waves that enter it.
func (f *family) crossEven(p *part, cells cellRange, steps int, step float64) {
	now, before := slot(steps), slot(steps-1)
	cellF := p.force[cells.from:cells.to]
	n := len(cellF)
	cellU := p.velocity[cells.from:][:n]
	faceF, faceU := p.faceForce[now][cells.from:][:n], p.faceVelocity[now][cells.from:][:n]
	was, is := p.moved[before][cells.from:][:n], p.moved[now][cells.from:][:n]
	z := f.impedance[cells.from]
	share := 1 / (2 * z)
	// The rightward waves that enter and leave the cell before face i.
	entering, leaving := faceF[0]-z*faceU[0], cellF[0]-z*cellU[0]
	is[0] = was[0] + step*faceU[0]
	for i := 1; i < n; i++ {
		force, carried := cellF[i], z*cellU[i]
		leftward := force + carried
		u := (leftward - leaving) * share
		faceF[i], faceU[i] = (leftward+leaving)/2, u
		is[i] = was[i] + step*u
		cellF[i-1], cellU[i-1] = (leftward+entering)/2, (leftward-entering)*share
		entering, leaving = leaving, force-carried
	}
	leftward := p.faceForce[now][cells.to] + z*p.faceVelocity[now][cells.to]
	cellF[n-1], cellU[n-1] = (leftward+entering)/2, (leftward-entering)*share
}

// meet solves one family's waves at a joint, with its support, release, mass and load.
//
// The waves that arrive give F = rightward + Z·u on its left, and F = leftward − Z·u on its right.
// Springs and masses follow the trapezoidal rule, which keeps the energy.
func (w *waves) meet(s *state, which, j int, means []float64) {
	f, p, node := w.families[which], &s.parts[which], &w.nodes[j]
	dt := w.step
	now, before := slot(s.steps), slot(s.steps-1)
	left, right := f.joints[j]-1, f.joints[j]
	hasLeft, hasRight := j > 0, j < len(w.nodes)-1
	var rightward, leftward, zLeft, zRight, movedLeft float64
	if hasLeft {
		zLeft = f.impedance[left-1]
		movedLeft = p.moved[before][left]
		rightward = p.force[left-1] - zLeft*p.velocity[left-1]
	}
	movedRight := movedLeft
	if hasRight {
		zRight = f.impedance[right]
		movedRight = p.moved[before][right]
		leftward = p.force[right] + zRight*p.velocity[right]
	}
	var applied, base, speed float64 // the load; and the support's mean displacement and velocity
	for k := range w.inputs {
		in := &w.inputs[k]
		applied += in.atJoints[which][j] * means[k]
		if in.joint == j && which == shearWaves {
			t := float64(s.steps) * dt
			base = means[k]
			speed = (w.factorAt(k, t+dt) - w.factorAt(k, t)) / dt
		}
	}
	var uLeft, uRight float64
	switch {
	case node.Held[which]:
		uLeft, uRight = speed, speed
	case node.Released[which]:
		freeGap := movedRight - movedLeft + dt/2*(leftward/zRight+rightward/zLeft) // at mid-step, with no force across
		across := node.Joint * freeGap / (1 + node.Joint*dt/2*(1/zRight+1/zLeft))
		uLeft = (across - rightward) / zLeft
		uRight = (leftward - across) / zRight
	default:
		spring := node.Spring[which]
		mass := 0.0 // a point mass has no rotary inertia
		if which == shearWaves {
			mass = node.Mass
		}
		force := leftward - rightward + applied - spring*(movedRight-base) + 2*mass/dt*p.massVelocity[j]
		impedance := zLeft + zRight + spring*dt/2 + 2*mass/dt
		uLeft = force / impedance
		uRight = uLeft
		if mass > 0 {
			p.massVelocity[j] = 2*uLeft - p.massVelocity[j]
		}
	}
	if hasLeft {
		p.faceForce[now][left] = rightward + zLeft*uLeft
		p.faceVelocity[now][left] = uLeft
	}
	if hasRight {
		p.faceForce[now][right] = leftward - zRight*uRight
		p.faceVelocity[now][right] = uRight
	}
}
