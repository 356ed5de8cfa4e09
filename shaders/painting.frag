in vec2 texel;

uniform sampler2D painting;

out vec4 result;

void main() {
    vec4 color = texture(painting, texel);
    if (color.a < 0.5) discard;
    result = vec4(color.rgb / color.a, 1.0); // texels without a value are zero
}
