// The marks of a paint, as in gfx/internal/shape.
const uint BY_HEIGHT = 1u;
const uint SELECTED = 2u;
const uint ON_TOP = 4u;
const uint BENEATH = 8u;
const uint OPEN = 16u;
