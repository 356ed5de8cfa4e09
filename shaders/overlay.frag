// Copies an image whose first row is the top.

uniform sampler2D overlay;

out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    result = texelFetch(overlay, ivec2(pixel.x, textureSize(overlay, 0).y - 1 - pixel.y), 0);
}
