#include "marks.glsl"
#include "light.glsl"

flat in vec4 color;
flat in uint marks;
in vec3 point;
in vec3 outward;

uniform bool orthographic;

layout(location = 0) out vec4 result;

#ifdef MARKED
uniform sampler2D ramp;
uniform vec4 height;  // from a point to the place of its z on the ramp
uniform vec3 hatching; // the picture's origin, and the stripes' period, in pixels

vec3 painted() {
    vec3 base = color.rgb;
    if ((marks & BY_HEIGHT) != 0u)
        base = textureLod(ramp, vec2(dot(height, vec4(point, 1.0)), 0.5), 0.0).rgb;
    if ((marks & SELECTED) != 0u) {
        // Stripes stand out on any colour, and to any eye.
        float across = dot(gl_FragCoord.xy - hatching.xy, vec2(1.0, -1.0)) / hatching.z;
        float stripe = smoothstep(0.28, 0.38, abs(fract(across) - 0.5));
        vec3 contrast = vec3(dot(base, vec3(0.3, 0.6, 0.1)) > 0.75 ? 0.25 : 1.0);
        base = mix(base, contrast, 0.12 + 0.5 * stripe);
    }
    return base;
}
#else
vec3 painted() { return color.rgb; }
#endif

#ifdef TRANSLUCENT
// M. McGuire and L. Bavoil, "Weighted Blended Order-Independent Transparency".
uniform vec2 clipSpan; // the depths between which the model lies
layout(location = 1) out vec4 weights;

void emit(vec3 shade, float alpha) {
    float depth = clamp((-point.z - clipSpan.x) / (clipSpan.y - clipSpan.x), 0.0, 1.0);
    float weight = alpha * exp2(5.0 - 8.0 * depth);
    result = vec4(shade * weight, alpha);
    weights = vec4(weight);
}
#else
void emit(vec3 shade, float alpha) { result = vec4(shade, 1.0); }
#endif

void main() {
    vec3 base = painted();
#if defined(CAP) || defined(INSIDE)
    emit(base, color.a); // unlit, so that it matches the legend
#elif defined(WIRE)
    result = vec4(base * 0.25, 1.0) * 0.6;
#else
    vec3 normal = outward * inversesqrt(max(dot(outward, outward), 1e-12));
    if (!gl_FrontFacing) normal = -normal;
    float facing = abs(orthographic ? normal.z : dot(normal, normalize(point)));
    vec3 inner = mix(base, vec3(dot(base, vec3(0.3, 0.5, 0.2))), 0.3) * 0.82;
    vec3 shade = lit(gl_FrontFacing ? base : inner, normal, facing);
    // Like glass, a sheet hides more where it is seen at a slant.
    float grazing = (1.0 - facing) * (1.0 - facing);
    emit(shade, color.a + color.a * (1.0 - color.a) * grazing);
#endif
}
