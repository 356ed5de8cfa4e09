// The greatest depth in each tile of 4×4 pixels. A cap that faces the eye hides all.
#include "depth.glsl"

out float result;

void main() {
    ivec2 corner = ivec2(gl_FragCoord.xy) * 4;
    float z = 0.0;
    for (int i = 0; i < 16; i++)
        z = max(z, stored(corner + ivec2(i & 3, i >> 2)));
    result = z < FOREMOST ? -NOTHING : depthOf(z + 4e-7); // more by its rounding
}
