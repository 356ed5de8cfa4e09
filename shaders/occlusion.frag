// Ambient occlusion from depths, at half size. After M. McGuire, M. Mara and
// D. Luebke, "Scalable Ambient Obscurance", with a range that grows with each tap's
// distance, so that both creases and whole hollows darken.
#include "depth.glsl"

uniform sampler2D depths;
uniform float reach; // of the farthest tap, in texels

out float result;

const int TAPS = 12;
const float GOLDEN_ANGLE = 2.39996323;

vec3 pointOf(ivec2 texel) {
    texel = clamp(texel, ivec2(0), textureSize(depths, 0) - 1);
    return pointAt(vec2(texel * 2) + 0.5, texelFetch(depths, texel, 0).r);
}

// The step to the neighbour that is more likely on the same surface.
vec3 tangent(ivec2 texel, vec3 p, ivec2 along) {
    vec3 ahead = pointOf(texel + along) - p, behind = p - pointOf(texel - along);
    return abs(ahead.z) < abs(behind.z) ? ahead : behind;
}

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    vec3 p = pointOf(texel);
    vec3 normal = cross(tangent(texel, p, ivec2(1, 0)), tangent(texel, p, ivec2(0, 1)));
    normal *= inversesqrt(max(dot(normal, normal), 1e-36));
    float texelSize = 2.0 * (orthographic ? 1.0 : -p.z) / lens.z;

    // The taps differ over 4×4 texels, which the blur then joins.
    int phase = (texel.x & 3) + 4 * (texel.y & 3);
    float angle = 6.2831853 * float(phase * 7 & 15) / 16.0;
    vec2 direction = vec2(cos(angle), sin(angle));
    const mat2 TURN = mat2(cos(GOLDEN_ANGLE), sin(GOLDEN_ANGLE), -sin(GOLDEN_ANGLE), cos(GOLDEN_ANGLE));

    float hidden = 0.0;
    for (int i = 0; i < TAPS; i++) {
        float share = (float(i) + (float(phase) + 0.5) / 16.0) / float(TAPS);
        float radius = 1.5 + reach * share * share;
        direction = TURN * direction;
        vec3 to = pointOf(texel + ivec2(round(direction * radius))) - p;
        float squared = dot(to, to) + 1e-20, range = (4.0 * radius + 0.1 * reach) * texelSize;
        hidden += max(dot(normal, to) * inversesqrt(squared) - 0.08, 0.0) / (1.0 + squared / (range * range));
    }
    result = -p.z >= NOTHING ? 0.0 : hidden / float(TAPS);
}
