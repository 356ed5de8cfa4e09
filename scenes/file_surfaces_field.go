package scenes

// fieldSurfaceTypes are the surfaces that are fields of other packages.
func fieldSurfaceTypes() map[string]surfaceType { return nil }
