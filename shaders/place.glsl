// What the vertex shaders of triangles and lines share: place and paint.
#include "marks.glsl"

layout(location = 0) in vec3 position;
layout(location = 2) in uint paint;
layout(location = 4) in vec4 placeX; // the rows of the map to the eye's frame
layout(location = 5) in vec4 placeY;
layout(location = 6) in vec4 placeZ;

uniform mat4 projection;
uniform usamplerBuffer palette;
uniform vec4 cut;      // not negative where the model is kept
uniform bool foremost; // nothing can be in front of this, so it takes the least depths

vec3 placed(vec4 p) {
    return vec3(dot(placeX, p), dot(placeY, p), dot(placeZ, p));
}

vec4 unpackColor(uint bits) {
    return vec4(ivec4(uvec4(bits, bits >> 8, bits >> 16, bits >> 24) & 255u)) / 255.0;
}

// What lies in one plane is told apart by rank: the lower one wins.
vec4 projectInPlane(vec3 p, float rank) {
    vec4 clip = projection * vec4(p, 1.0);
    clip.z = foremost ? clip.w * (1e-4 * rank - 1.0) : clip.z + clip.w * 4e-6 * (rank - 4.0);
    return clip;
}
