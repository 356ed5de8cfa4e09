// A studio that turns with the camera: a warm key light, a cool fill and a bright sky.
// Light is summed on squared colours, which is near enough to linear and needs no pow.

const vec3 KEY = normalize(vec3(-0.36, 0.46, 0.81));
const vec3 FILL = normalize(vec3(0.78, 0.30, 0.35));
const vec3 HALFWAY = normalize(KEY + vec3(0.0, 0.0, 1.0));

// facing is the cosine between the normal and the line of sight.
vec3 lit(vec3 color, vec3 normal, float facing) {
    float key = max(dot(normal, KEY) * 0.85 + 0.15, 0.0);
    float fill = max(dot(normal, FILL), 0.0);
    vec3 light = vec3(0.71, 0.69, 0.65) * (key * key) + vec3(0.21, 0.225, 0.25) * (fill * fill)
        + vec3(0.17, 0.175, 0.19) * (1.2 + 0.3 * normal.y);

    float sheen = max(dot(normal, HALFWAY), 0.0);
    sheen *= sheen;
    sheen *= sheen;
    sheen *= sheen;
    sheen *= sheen;
    float glint = sheen * sheen;
    glint *= glint;
    float grazing = 1.0 - facing;
    grazing *= grazing;
    float shine = 0.035 * sheen + 0.11 * glint + 0.03 * grazing * grazing;

    return sqrt(color * color * light + shine);
}
