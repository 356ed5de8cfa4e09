// Creases, outlines and beams.
#include "place.glsl"

layout(location = 1) in float width; // of the thing that the line borders
layout(location = 3) in float rare;

uniform float focal;    // line widths per unit of length at depth 1
uniform bool hairlines; // draw the things that are too thin to show, not the borders of the others
uniform bool inPlane;
uniform float strength;

out vec4 color;

void main() {
    uvec2 entry = texelFetch(palette, int(paint)).xy;
    vec4 own = unpackColor(entry.x);
    vec3 point = placed(vec4(position, 1.0));
    gl_Position = inPlane ? projectInPlane(point, 1.0) : projection * vec4(point, 1.0);
    gl_ClipDistance[0] = dot(cut, vec4(point, 1.0));

    float pixels = width * length(placeX.xyz) * focal / max(gl_Position.w, 1e-6);
    if (hairlines) {
        color = vec4(own.rgb * (width > 0.0 ? 0.85 : 1.0), 1.0) * rare * own.a * (1.0 - smoothstep(1.5, 2.5, pixels));
    } else {
        vec3 ink = (entry.y & SELECTED) != 0u ? vec3(1.0) : own.rgb * 0.25;
        float shown = rare > 0.5 ? smoothstep(1.5, 3.0, pixels) : 0.75 * smoothstep(1.5, 14.0, pixels);
        color = vec4(ink, 1.0) * strength * shown * min(0.25 + own.a, 1.0);
    }
}
