// A picture on a plane: a strip of four vertices over the unit square.
#include "place.glsl"

out vec2 texel;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    texel = vec2(corner.x, 1.0 - corner.y);
    gl_Position = projectInPlane(placed(vec4(corner, 0.0, 1.0)), 3.0);
}
