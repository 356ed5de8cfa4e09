// The mean occlusion over 4×4 texels at about one depth, with that depth.
#include "depth.glsl"

uniform sampler2D depths;
uniform sampler2D occlusion;

out vec2 result;

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy), last = textureSize(depths, 0) - 1;
    float depth = texelFetch(depths, texel, 0).r, sum = 0.0, weights = 0.0;
    for (int i = 0; i < 16; i++) {
        ivec2 other = clamp(texel + ivec2(i & 3, i >> 2) - 1, ivec2(0), last);
        float weight = likeness(depth, texelFetch(depths, other, 0).r);
        sum += weight * texelFetch(occlusion, other, 0).r;
        weights += weight;
    }
    result = vec2(sum / weights, depth);
}
