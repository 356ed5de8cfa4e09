package scenes

func shapeFormats() []format { return nil }
