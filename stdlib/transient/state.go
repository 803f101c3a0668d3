package transient

import "slices"

// This file holds the state of the method of characteristics.

// state is all that changes from step to step.
type state struct {
	steps int
	parts [familyCount]part
}

// keptSteps is how many steps the faces remember, to read between them.
const keptSteps = 3

// ring holds a value of each face for the last few steps. Step n is kept at slot(n).
type ring [keptSteps][]float64

// slot returns where a ring keeps a step, which may be the one before the first.
func slot(step int) int { return (step + keptSteps) % keptSteps }

func newRing(faces int) (r ring) {
	for k := range r {
		r[k] = make([]float64, faces)
	}
	return r
}

func (r ring) clone() ring {
	for k := range r {
		r[k] = slices.Clone(r[k])
	}
	return r
}

// part is the state of one family.
type part struct {
	force, velocity []float64 // of the cells
	// The faces' mean force and velocity over each step, and their displacement after it.
	faceForce, faceVelocity, moved ring
	massVelocity                   []float64 // at each joint
}

func newPart(faces, joints int) part {
	return part{
		force:        make([]float64, faces+blockSize), // the last block of the coupling may reach past the end
		velocity:     make([]float64, faces),
		faceForce:    newRing(faces),
		faceVelocity: newRing(faces),
		moved:        newRing(faces),
		massVelocity: make([]float64, joints),
	}
}

func (s *state) clone() *state {
	c := &state{steps: s.steps}
	for i, p := range s.parts {
		c.parts[i] = part{
			force:        slices.Clone(p.force),
			velocity:     slices.Clone(p.velocity),
			faceForce:    p.faceForce.clone(),
			faceVelocity: p.faceVelocity.clone(),
			moved:        p.moved.clone(),
			massVelocity: slices.Clone(p.massVelocity),
		}
	}
	return c
}
