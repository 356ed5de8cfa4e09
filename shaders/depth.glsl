// Reads the z-buffer, and finds the point that a pixel shows.

uniform sampler2D zBuffer;
uniform bool orthographic;
uniform vec2 clipSpan; // the near and far planes
uniform vec3 lens;     // the pixel on the line of sight, and pixels per unit at depth 1

const float FOREMOST = 3e-4; // values below this are those of caps that face the eye
const float NOTHING = 1e18;  // the depth of the background

float stored(ivec2 pixel) {
    return texelFetch(zBuffer, min(pixel, textureSize(zBuffer, 0) - 1), 0).r;
}

float depthOf(float z) {
    if (z >= 1.0) return NOTHING;
    if (orthographic) return mix(clipSpan.x, clipSpan.y, z);
    return clipSpan.x * clipSpan.y / (clipSpan.y * (1.0 - z) + clipSpan.x * z);
}

vec3 pointAt(vec2 pixel, float depth) {
    return vec3((pixel - lens.xy) * ((orthographic ? 1.0 : depth) / lens.z), -depth);
}

// Near 1 for the depths of neighbours on one surface, and near 0 across a silhouette.
float likeness(float depth, float other) {
    float apart = min(abs(other - depth) * lens.z / (orthographic ? 24.0 : 24.0 * depth), 100.0);
    return 1.0 / (1.0 + apart * apart * apart * apart);
}
