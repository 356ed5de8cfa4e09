"""Times VTK's Flying Edges, and NumPy before it for formulas, on kontur's level-surface benchmarks.

    /usr/bin/python3 vtk_peer.py FOLDER [CASE ...]

Writes the test scans into FOLDER as NRRD, and prints one JSON object. For each
case it gives the best of a few runs in "seconds", the peer's "triangles", and
the "arguments" that make kontur do the same work.
"""

import json
import pathlib
import sys
import time

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D

GRID = 512
RUNS = 3
PHI = (1 + 5**0.5) / 2


def gyroid(x, y, z):
    return np.sin(x) * np.cos(y) + np.sin(y) * np.cos(z) + np.sin(z) * np.cos(x)


def ball(x, y, z):
    return 8.1 - np.sqrt(x * x + y * y + z * z)


def barth(x, y, z):
    x2, y2, z2, p2 = x * x, y * y, z * z, PHI * PHI
    return 4 * (p2 * x2 - y2) * (p2 * y2 - z2) * (p2 * z2 - x2) - (1 + 2 * PHI) * (x2 + y2 + z2 - 1) ** 2


def torus(x, y, z):
    return (np.sqrt(x * x + y * y) - 2) ** 2 + z * z - 1


# Each case has a function, half the side of its box, a level and, unless it is a scan, a formula.
CASES = {
    "gyroid-scan": (gyroid, 10, 0.1, None),
    "ball-scan": (ball, 10, 0.1, None),
    "gyroid-formula": (gyroid, 10, 0.1, "sin(x)*cos(y)+sin(y)*cos(z)+sin(z)*cos(x)"),
    "barth-formula": (barth, 2, 0, "4*(phi^2*x^2-y^2)*(phi^2*y^2-z^2)*(phi^2*z^2-x^2)-(1+2*phi)*(x^2+y^2+z^2-1)^2"),
    "torus-formula": (torus, 3.2, 0, "(sqrt(x^2+y^2)-2)^2+z^2-1"),
}


def sample(function, half):
    """Broadcasts in float32, which is NumPy at its quickest."""
    axis = np.linspace(-half, half, GRID, dtype=np.float32)
    return function(axis[None, None, :], axis[None, :, None], axis[:, None, None])


def step(half):
    return 2 * half / (GRID - 1)


def count_triangles(samples, half, level):
    image = vtkImageData()
    image.SetDimensions(GRID, GRID, GRID)
    image.SetOrigin(-half, -half, -half)
    image.SetSpacing([step(half)] * 3)
    image.GetPointData().SetScalars(numpy_to_vtk(samples.ravel()))
    edges = vtkFlyingEdges3D()
    edges.SetInputData(image)
    edges.SetValue(0, level)
    edges.ComputeNormalsOn()
    edges.ComputeScalarsOff()
    edges.Update()
    return edges.GetOutput().GetNumberOfPolys()


def write_nrrd(path, samples, half):
    h = step(half)
    with open(path, "wb") as file:
        file.write(
            f"NRRD0004\ntype: float\ndimension: 3\nsizes: {GRID} {GRID} {GRID}\nspace dimension: 3\n"
            f"space directions: ({h},0,0) (0,{h},0) (0,0,{h})\nspace origin: ({-half},{-half},{-half})\n"
            f"endian: {sys.byteorder}\nencoding: raw\n\n".encode()
        )
        samples.tofile(file)


def run_case(name, folder):
    function, half, level, formula = CASES[name]
    if formula:
        scan = None
        arguments = [formula, "--grid", str(GRID), "--box", ",".join(map(str, [-half] * 3 + [half] * 3))]
    else:
        scan = sample(function, half)
        arguments = [str(folder / f"{name}.nrrd")]
        write_nrrd(arguments[0], scan, half)
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        triangles = count_triangles(sample(function, half) if formula else scan, half, level)
        times.append(time.perf_counter() - start)
    return {"seconds": min(times), "triangles": triangles, "arguments": ["mesh", *arguments, "--level", str(level)]}


def main():
    names = sys.argv[2:] or list(CASES)
    if len(sys.argv) < 2 or not set(names) <= set(CASES):
        sys.exit(f"usage: {sys.argv[0]} FOLDER [{' | '.join(CASES)} ...]")
    folder = pathlib.Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    print(json.dumps({name: run_case(name, folder) for name in names}, indent=2))


if __name__ == "__main__":
    main()
