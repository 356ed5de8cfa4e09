package scenes

func scanFormats() []format { return nil }
