// An evening sky, with ranges of hills on the horizon.
const vec3 sunlight = vec3(5.0, 2.5, 1.0);

vec3 sky(vec3 direction, vec3 to_sun) {
    float height = max(direction.y, 0.0);
    float sunward = 0.5 + 0.5 * dot(direction, to_sun);
    vec3 horizon = mix(vec3(0.2, 0.16, 0.3), vec3(1.0, 0.36, 0.12), pow(sunward, 8.0));
    return mix(vec3(0.015, 0.055, 0.17), horizon, exp(-6.0 * height)) + sunlight * 0.14 * pow(sunward, 120.0);
}

// Smooth noise from -1 to 1.
float ripples(vec2 at) {
    float sum = 0.0;
    for (float weight = 0.5; weight > 0.02; weight *= 0.5) {
        sum += weight * sin(at.x + 1.4 * sin(at.y));
        at = mat2(1.6, 1.2, -1.2, 1.6) * at + 1.7;
    }
    return sum;
}

vec3 backdrop(vec3 direction, vec3 to_sun) {
    float sunward = 0.5 + 0.5 * dot(direction, to_sun);
    float disc = 1.0 - smoothstep(0.011, 0.016, distance(direction, to_sun));
    vec3 color = sky(direction, to_sun) + sunlight * 30.0 * disc;
    float cloud = smoothstep(0.1, 0.9, ripples(direction.xz / (abs(direction.y) + 0.12) * vec2(1.3, 3.4)));
    color = mix(color, mix(vec3(0.22, 0.13, 0.22), vec3(1.5, 0.55, 0.25), pow(sunward, 12.0)), 0.6 * cloud);
    for (float range = 0.0; range < 3.0; ++range) {
        float below = 0.15 - 0.035 * range + 0.045 * ripples(direction.xz * (5.0 + range) + 9.0 * range) - direction.y;
        float clearness = (0.45 + 0.2 * range) * (1.0 - 0.6 * pow(sunward, 24.0));
        vec3 hill = mix(sky(direction, to_sun), vec3(0.04, 0.045, 0.11), clearness);
        color = mix(color, hill, smoothstep(0.0, 0.002, below));
    }
    return color;
}
