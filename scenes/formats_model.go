package scenes

func modelFormats() []format { return nil }
