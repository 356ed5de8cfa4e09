// Package csgtest builds small CSG models for tests.
package csgtest

import (
	"kontur/csg"
	"kontur/csg/formula"
	"kontur/csg/geom"
)

// Inside returns the negative side of a shape.
func Inside(shape csg.Shape) csg.Region { return csg.Below(&csg.Surface{Shape: shape}) }

// Ball returns the inside of a sphere.
func Ball(center geom.Vec, radius float64) csg.Region { return Inside(csg.NewSphere(center, radius)) }

// Rod returns the inside of a cylinder through the origin.
func Rod(axis geom.Vec, radius float64) csg.Region {
	return Inside(csg.NewCylinder(geom.Vec{}, axis, radius))
}

// Block returns the inside of a box, given two of its corners.
func Block(x0, y0, z0, x1, y1, z1 float64) csg.Region {
	return csg.InBox(geom.Box{Min: geom.V(x0, y0, z0), Max: geom.V(x1, y1, z1)})
}

// Minus returns what is in a and not in b.
func Minus(a, b csg.Region) csg.Region { return csg.And(a, b.Complement()) }

// Formula compiles a text that is known to be right.
func Formula(text string) *formula.Formula {
	f, err := formula.Parse(text, nil)
	if err != nil {
		panic(err)
	}
	return f
}

// Implicit returns the inside of a formula, as a field even if it is a quadric.
func Implicit(text string) csg.Region { return Inside(csg.NewImplicit(Formula(text))) }

// Where returns the inside of a formula, as a quadric if it is one.
func Where(text string) csg.Region {
	if coefficients, ok := Formula(text).Quadric(); ok {
		return Inside(csg.NewQuadric(coefficients))
	}
	return Implicit(text)
}

// Universe has a cell for each region. It numbers them, and their materials, from 1.
func Universe(regions ...csg.Region) *csg.Universe {
	u := &csg.Universe{}
	for i, region := range regions {
		u.Cells = append(u.Cells, &csg.Cell{ID: i + 1, Material: i + 1, Region: region})
	}
	return u
}

// Model has the Universe of some regions as its root, and no gaps.
func Model(regions ...csg.Region) *csg.Model {
	return &csg.Model{Root: Universe(regions...), World: csg.Nothing()}
}

// Filled returns a cell that holds a universe.
func Filled(region csg.Region, u *csg.Universe, toLocal geom.Affine) *csg.Cell {
	return &csg.Cell{Region: region, Fill: &csg.Fill{Universe: u, ToLocal: toLocal}}
}

// Showing returns a model of one cell that holds a universe.
func Showing(region csg.Region, u *csg.Universe, toLocal geom.Affine) *csg.Model {
	return &csg.Model{Root: &csg.Universe{Cells: []*csg.Cell{Filled(region, u, toLocal)}}, World: csg.Nothing()}
}
