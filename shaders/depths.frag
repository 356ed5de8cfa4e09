// The depth of every second pixel, which occlusion is found from.
#include "depth.glsl"

uniform vec4 cut;

out float result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy) * 2;
    float z = stored(pixel);
    if (z < FOREMOST) {
        float at0 = dot(cut, vec4(pointAt(vec2(pixel) + 0.5, 0.0), 1.0));
        float at1 = dot(cut, vec4(pointAt(vec2(pixel) + 0.5, 1.0), 1.0));
        result = at0 / (at0 - at1);
    } else {
        result = depthOf(z);
    }
}
