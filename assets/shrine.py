#!/usr/bin/env python3
"""Writes shrine.glb beside this file: the model of the sample `deferred`. A unit is a metre, and y is up."""
from __future__ import annotations

import json
import random
import struct
from collections.abc import Callable, Iterator, Sequence
from math import atan2, cos, hypot, pi, pow, sin, sqrt
from pathlib import Path

Vector = tuple[float, ...]
Json = dict[str, object]

rng = random.Random(7)
RED, DARK, PLASTER, TILE = (0.62, 0.05, 0.02), (0.03, 0.025, 0.025), (0.8, 0.72, 0.6), (0.06, 0.1, 0.11)
STONE, BARK, WHITE = (0.36, 0.35, 0.34), (0.1, 0.055, 0.035), (1, 1, 1)
PAGODA = (-11, -20)


def material(roughness: float, metallic: float = 0, color: Vector = WHITE) -> Json:
    return {"pbrMetallicRoughness": {"baseColorFactor": [*color, 1], "metallicFactor": metallic,
                                     "roughnessFactor": roughness}}


def glowing(strength: float) -> Json:
    return {**material(1, color=DARK), "emissiveFactor": [1, 0.4, 0.09],
            "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": strength}}}


MATERIALS = [material(0.95), material(0.5), material(0.35, 1, (1, 0.7, 0.25)), glowing(90), glowing(2.2)]
MATT, GLOSSY, GOLD, FLAME, PAPER = range(5)
data = bytearray()
accessors: list[Json] = []
views: list[Json] = []
meshes: list[Json] = []
nodes: list[Json] = []


def between(low: float, high: float) -> float:
    return low + (high - low) * rng.random()


def shade(color: Vector, factor: float) -> Vector:
    return tuple(min(channel * factor, 1) for channel in color)


def accessor(rows: Sequence[Sequence[float]], code: str, **fields: object) -> int:
    packed = b"".join(struct.pack(f"<{len(row)}{code}", *row) for row in rows)
    views.append({"buffer": 0, "byteOffset": len(data), "byteLength": len(packed)})
    data.extend(packed + bytes(-len(packed) % 4))
    accessors.append({"bufferView": len(views) - 1, "count": len(rows), **fields})
    return len(accessors) - 1


class Mesh:
    """Triangles with vertex colours and no normals, which glTF shades flat."""

    def __init__(self, material_index: int = MATT) -> None:
        self.material = material_index
        self.points: list[Vector] = []
        self.colors: list[Vector] = []
        self.indices: list[int] = []
        self.index: int | None = None

    def skin(self, rows: Sequence[Sequence[Vector]], color: Vector | Callable[..., Vector],
             closed: bool = True) -> Mesh:
        """Joins rows of points. Seen from the front, a row runs to the right and the next lies above it."""
        first, width = len(self.points), len(rows[0])
        for row in rows:
            self.points += [tuple(round(value * 1024) / 1024 for value in point) for point in row]
            self.colors += [color(*point) if callable(color) else color for point in row]
        for line in range(len(rows) - 1):
            for column in range(width if closed else width - 1):
                a, b = first + line * width + column, first + line * width + (column + 1) % width
                for triangle in (a, b, b + width), (a, b + width, a + width):
                    if len({self.points[index] for index in triangle}) == 3:
                        self.indices += triangle
        return self

    def lathe(self, profile: Sequence[Vector], sides: int, color: Vector, at: Vector = (0, 0, 0),
              rough: float = 0) -> Mesh:
        """Turns (radius, height) pairs about y, and caps both ends."""
        def ring(radius: float, y: float) -> Iterator[Vector]:
            for side in range(sides):
                angle, reach = 2 * pi * (side + 0.5) / sides, radius * between(1 - rough, 1 + rough)
                yield at[0] + reach * sin(angle), at[1] + y + reach - radius, at[2] + reach * cos(angle)
        return self.skin([list(ring(*step)) for step in [(0, profile[0][1]), *profile, (0, profile[-1][1])]], color)

    def box(self, at: Vector, half: Vector, color: Vector) -> Mesh:
        corners = (1, 1), (1, -1), (-1, -1), (-1, 1)
        return self.skin([[(at[0] + x * half[0] * out, at[1] + y * half[1], at[2] + z * half[2] * out)
                           for x, z in corners] for out, y in ((0, -1), (1, -1), (1, 1), (0, 1))], color)

    def ball(self, at: Vector, radius: float, color: Vector, squash: float = 1) -> Mesh:
        profile = [(radius * sin(a), -radius * squash * cos(a)) for a in (0.5, 1.2, 1.9, 2.6)]
        return self.lathe(profile, 6, color, at, 0.18)

    def roof(self, profile: Sequence[Vector], color: Vector, steps: int = 8) -> Mesh:
        """Square rings of (half width, height, rise of the corners)."""
        def ring(half: float, y: float, rise: float) -> Iterator[Vector]:
            for side in range(4):
                for step in range(steps):
                    along, c, s = 2 * step / steps - 1, cos(side * pi / 2), sin(side * pi / 2)
                    yield half * (along * c + s), y + rise * abs(along) ** 3, half * (c - along * s)
        return self.skin([list(ring(*step)) for step in profile], color)

    def beam(self, half_length: float, y: float, half_height: float, half_depth: float, rise: float,
             color: Vector) -> Mesh:
        """Along x, with ends that curve up."""
        def ring(along: float, out: float) -> list[Vector]:
            middle = y + rise * abs(along) ** 2.5
            return [(along * half_length, middle + up * half_height * out, front * half_depth * out)
                    for up, front in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
        return self.skin([ring(-1, 0), *(ring(i / 5, 1) for i in range(-5, 6)), ring(1, 0)], color)

    def place(self, x: float, y: float, z: float, scale: float = 1, turn: float = 0) -> None:
        if self.index is None:
            self.index = len(meshes)
            colors = [[round(255 * channel) for channel in (*color, 1)] for color in self.colors]
            meshes.append({"primitives": [{"material": self.material, "attributes": {
                "POSITION": accessor(self.points, "f", componentType=5126, type="VEC3",
                                     min=[*map(min, *self.points)], max=[*map(max, *self.points)]),
                "COLOR_0": accessor(colors, "B", componentType=5121, type="VEC4", normalized=True)},
                "indices": accessor([[i] for i in self.indices], "H", componentType=5123, type="SCALAR")}]})
        nodes.append({"mesh": self.index, "translation": [round(value, 2) for value in (x, y, z)],
                      "rotation": [0, round(sin(turn / 2), 4), 0, round(cos(turn / 2), 4)],
                      "scale": [round(scale, 2)] * 3})


def path_x(z: float) -> float:
    return 4.5 * sin((30 - z) * 0.085) - 11 * pow(max(0, min(1, (8 - z) / 24)), 1.5)


def path_turn(z: float) -> float:
    return atan2(path_x(z + 0.5) - path_x(z - 0.5), 1)


def clearance(x: float, z: float) -> float:
    return min(hypot(x - path_x(max(z, -12)), min(z + 12, 0)), hypot(x - PAGODA[0], z - PAGODA[1]) - 7)


def height(x: float, z: float) -> float:
    hills = 1.1 + sin(x * 0.13 + 1) * cos(z * 0.11) + max(0, -x - 14) * 0.16
    return hills * max(0, min(1, (clearance(x, z) - 6) / 16))


def build_ground() -> None:
    def point(x: float, z: float) -> Vector:
        x, z = x + between(-0.9, 0.9), z + between(-0.9, 0.9)
        return x, height(x, z), z
    rows = [[point(x, z) for x in range(-69, 70, 3)] for z in range(36, -70, -3)]
    Mesh().skin(rows, lambda *_: (between(0.07, 0.13), between(0.13, 0.18), 0.035), closed=False).place(0, 0, 0)

    slabs = [Mesh(GLOSSY).lathe([(0.66, 0), (0.66, 0.07), (0.6, 0.11)], 4, shade(STONE, tint), rough=0.015)
             for tint in (0.6, 0.8, 1)]
    for row in range(43):
        z = 30 - row
        for column in range(4 + row % 2):
            across = column - 1.5 - row % 2 / 2
            slabs[int(between(0, 3))].place(path_x(z) + across, 0, z, between(0.95, 1.02), between(-0.06, 0.06))


def build_lanterns() -> None:
    lantern = Mesh()
    lantern.lathe([(0.42, 0), (0.42, 0.16), (0.2, 0.28), (0.15, 0.95), (0.38, 1.12), (0.38, 1.22)], 6, STONE)
    for x in -0.19, 0.19:
        for z in -0.19, 0.19:
            lantern.box((x, 1.4, z), (0.045, 0.2, 0.045), shade(STONE, 0.5))
    lantern.roof([(0, 1.58, 0), (0.47, 1.57, 0.09), (0.47, 1.63, 0.09), (0.22, 1.76, 0), (0, 1.96, 0)], STONE, 4)
    lantern.ball((0, 2, 0), 0.09, STONE)
    flame = Mesh(FLAME).box((0, 1.4, 0), (0.13, 0.15, 0.13), WHITE)
    for z in 22.5, 17, 11.5, 3, -3, -9:
        for side in -1, 1:
            for part in lantern, flame:
                part.place(path_x(z) + 3.2 * side, 0, z, 1.05, path_turn(z))


def build_gate() -> None:
    gate = Mesh(GLOSSY)
    for x in -2.9, 2.9:
        gate.lathe([(0.34, 0.6), (0.27, 6.4)], 10, RED, (x, 0, 0)).lathe([(0.42, 0), (0.4, 0.8)], 10, DARK, (x, 0, 0))
    gate.box((0, 5.1, 0), (4, 0.22, 0.13), RED).box((0, 5.8, 0), (0.34, 0.55, 0.17), DARK)
    gate.beam(4.4, 6.45, 0.22, 0.3, 0.35, RED).beam(4.9, 6.78, 0.14, 0.44, 0.52, DARK)
    gate.place(path_x(7), 0, 7, 1, path_turn(7))


def build_pagoda() -> None:
    (x, z), turn = PAGODA, 0.55
    base = Mesh()
    for step in range(6):
        half = 7.4 - 0.4 * step
        base.box((0, 0.15 + 0.3 * step, 0), (half, 0.15, half), shade(STONE, 0.7 + step % 2 / 8))
    base.place(x, 0, z, 1, turn)

    storey = Mesh().box((0, 1.6, 0), (2.7, 1.6, 2.7), PLASTER)
    for y, half, thickness in (0.1, 3.7, 0.1), (2.3, 2.82, 0.12), (2.75, 3.2, 0.14), (3, 3.7, 0.1):
        storey.box((0, y, 0), (half, thickness, half), RED)
    for side in -1, 1:
        storey.box((0, 0.85, 3.6 * side), (3.8, 0.05, 0.05), RED).box((3.6 * side, 0.78, 0), (0.05, 0.05, 3.8), RED)
        for along in -1, -1 / 3, 1 / 3:
            for a, b in (along * side, side), (side, -along * side):
                storey.box((2.7 * a, 1.5, 2.7 * b), (0.16, 1.4, 0.16), RED)
                storey.box((3.6 * a, 0.55, 3.6 * b), (0.07, 0.42, 0.07), RED)
    storey.roof([(2, 3.3, 0), (5.3, 2.85, 0.8)], shade(RED, 0.7))
    roof = Mesh(GLOSSY)
    roof.roof([(5.3, 2.85, 0.8), (5.4, 3.05, 0.85), (4.2, 3.35, 0.35), (3, 3.9, 0.08), (0, 5.4, 0)], TILE)
    windows = Mesh(PAPER).box((0, 1.3, 0), (0.62, 0.8, 2.74), WHITE).box((0, 1.3, 0), (2.74, 0.8, 0.62), WHITE)
    lamp = Mesh(FLAME).lathe([(0.06, -0.15), (0.12, -0.08), (0.12, 0.08), (0.06, 0.15)], 6, WHITE)
    y = 1.8
    for level in range(5):
        scale = 1 - 0.085 * level
        for part in storey, roof, windows:
            part.place(x, y, z, scale, turn)
        for corner in range(4):
            angle = turn + pi / 4 + corner * pi / 2
            lamp.place(x + 6.7 * scale * sin(angle), y + 2.9 * scale, z + 6.7 * scale * cos(angle), scale)
        y += 3.9 * scale
    rings = [(radius, 1 + 0.4 * ring + rise) for ring in range(7)
             for radius, rise in ((0.07, 0), (0.42 - 0.035 * ring, 0.08), (0.07, 0.16))]
    spire = Mesh(GOLD).lathe([(0.6, 0), (0.45, 0.7), *rings, (0.05, 4), (0.2, 4.25), (0.01, 4.9)], 8, WHITE)
    spire.place(x, y + 0.5, z)


def build_plants() -> None:
    cedar = Mesh().lathe([(0.3, -0.3), (0.15, 4)], 6, BARK)
    for tier in range(7):
        radius, y = 2.3 - 0.28 * tier, 2.2 + 1.15 * tier
        cedar.lathe([(radius, y), (0.02, y + 2.3)], 9, shade((0.035, 0.11, 0.06), 0.8 + 0.1 * tier), rough=0.16)
    maples = []
    for leaves in (0.6, 0.06, 0.02), (0.75, 0.24, 0.02):
        maple = Mesh().lathe([(0.34, -0.3), (0.2, 0.6), (0.13, 3.6)], 6, BARK, rough=0.1)
        for _ in range(46):
            angle, out = between(0, 2 * pi), sqrt(rng.random())
            at = 2.6 * out * sin(angle), 2.9 + 2.5 * (1 - out * out) * between(0.3, 1), 2.6 * out * cos(angle)
            maple.ball(at, between(0.45, 0.8), shade(leaves, between(0.6, 1.25)), 0.6)
        maples.append(maple)
    x: float
    z: float
    for index, (x, z, scale) in enumerate([(-11.5, 13, 1.1), (15.5, 12, 1.1), (-21, -6, 1.3), (1, -16, 1.2),
                                           (12, -8, 1), (-17, 3, 0.9), (26, -3, 1.2), (7, -27, 1.3)]):
        maples[index % 2].place(x, height(x, z), z, scale, index)

    for _ in range(420):
        x, z = between(-64, 64), between(-64, 34)
        # The wood leaves the view open, and is thin where the sun comes through.
        sunlit = abs(x + (z - 18) * 0.565) < 13
        in_front = z > -12 and abs(x) < 24
        if clearance(x, z) > 5 and not in_front and (not sunlit or rng.random() < 0.22):
            cedar.place(x, height(x, z), z, between(0.6, 1.15), between(0, 6))

    rock = Mesh().ball((0, 0.33, 0), 0.6, shade(STONE, 0.7), 0.7)
    bush = Mesh()
    for _ in range(6):
        at = between(-0.6, 0.6), between(0.3, 0.5), between(-0.6, 0.6)
        bush.ball(at, 0.45, shade((0.07, 0.17, 0.04), between(0.7, 1.3)), 0.8)
    grass = Mesh()
    for _ in range(36):
        at = between(-0.9, 0.9), 0, between(-0.9, 0.9)
        grass.lathe([(0.035, 0), (0, between(0.15, 0.42))], 3, shade((0.15, 0.22, 0.04), between(0.6, 1.4)), at)
    for mesh, count, far in (rock, 36, -14), (bush, 46, -14), (grass, 260, 8):
        for _ in range(count):
            z = between(far, 27)
            x = between(-1, 1) * (36 - z) * 0.7
            if clearance(x, z) > (3.5 if mesh is grass else 4.8):
                mesh.place(x, height(x, z), z, between(0.6, 1.3), between(0, 6))


for build in build_ground, build_lanterns, build_gate, build_pagoda, build_plants:
    build()
nodes.append({"camera": 0, "translation": [0.2, 3.7, 35],
              "rotation": [round(sin(0.043), 4), 0, 0, round(cos(0.043), 4)]})
text = json.dumps({
    "asset": {"version": "2.0", "copyright": "The Clipwise project, under its MIT licence"},
    "extensionsUsed": ["KHR_materials_emissive_strength"],
    "scenes": [{"nodes": list(range(len(nodes)))}], "nodes": nodes, "meshes": meshes, "materials": MATERIALS,
    "cameras": [{"type": "perspective", "perspective": {"yfov": 0.72, "znear": 4}}],
    "accessors": accessors, "bufferViews": views, "buffers": [{"byteLength": len(data)}],
}, separators=(",", ":")).encode()
text += b" " * (-len(text) % 4)
chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(data), b"BIN") + data
Path(__file__).with_suffix(".glb").write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks)
