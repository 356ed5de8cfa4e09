package main

import (
	"time"

	"kontur/scenes"
)

// seconds is the wall time of each stage of a command.
type seconds struct {
	Read    float64 `json:"read"`
	Compute float64 `json:"compute"`
	Measure float64 `json:"measure"`
	Write   float64 `json:"write"`

	last time.Time
}

func startClock() *seconds { return &seconds{last: time.Now()} }

// opened ends the reading of a scene. Its indexes count as computing.
func (s *seconds) opened(scene *scenes.Scene) {
	s.lap(&s.Read)
	s.Read, s.Compute = s.Read-scene.Preparation.Seconds(), s.Compute+scene.Preparation.Seconds()
}

// lap adds the time since the last lap to a stage.
func (s *seconds) lap(stage *float64) {
	now := time.Now()
	*stage += now.Sub(s.last).Seconds()
	s.last = now
}
