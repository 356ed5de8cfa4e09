// Surfaces; with CAP, the polygons of a section; with INSIDE, the back faces of solids.
#include "place.glsl"

layout(location = 1) in vec4 normal;

flat out vec4 color;
flat out uint marks;
out vec3 point;
out vec3 outward;

void main() {
    uvec2 entry = texelFetch(palette, int(paint)).xy;
    color = unpackColor(entry.x);
    marks = entry.y;
    point = placed(vec4(position, 1.0));
#ifdef CAP
    gl_Position = projectInPlane(point, (marks & ON_TOP) != 0u ? 2.0 : (marks & BENEATH) != 0u ? 4.0 : 3.0);
#else
    outward = placed(vec4(normal.xyz, 0.0)) * inversesqrt(dot(placeX.xyz, placeX.xyz));
    gl_Position = projection * vec4(point, 1.0);
#endif
#ifdef CUT
    gl_ClipDistance[0] = dot(cut, vec4(point, 1.0));
#endif
#ifdef INSIDE
    // The back of a very thin wall would show through its front.
    if (normal.w < 0.5 || (marks & OPEN) != 0u) gl_ClipDistance[0] = -1.0;
#endif
}
