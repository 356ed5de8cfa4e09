// Lays the weighted mean of all translucent surfaces over the opaque ones.

uniform sampler2D sums; // weighted colours, and in alpha how much shows through
uniform sampler2D weights;

out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 sum = min(texelFetch(sums, pixel, 0), 65000.0); // half floats overflow to infinity
    float weight = clamp(texelFetch(weights, pixel, 0).r, 1e-6, 65000.0);
    result = vec4(min(sum.rgb / weight, 1.0), 1.0) * (1.0 - sum.a);
}
