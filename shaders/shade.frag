// The factor by which occlusion darkens each pixel. Caps keep their colour.
#include "depth.glsl"

uniform sampler2D occlusion;

out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy), last = textureSize(occlusion, 0) - 1;
    float z = stored(pixel), depth = depthOf(z), sum = 0.0, weights = 0.0;
    for (int i = 0; i < 4; i++) {
        vec2 near = texelFetch(occlusion, clamp((pixel + ivec2(i & 1, i >> 1) - 1) >> 1, ivec2(0), last), 0).xy;
        float weight = likeness(depth, near.y);
        sum += weight * near.x;
        weights += weight;
    }
    float hidden = z < FOREMOST || z >= 1.0 ? 0.0 : sum / (weights + 1e-3);
    result = vec4(vec3(1.0 / (1.0 + 2.8 * hidden)), 1.0);
}
