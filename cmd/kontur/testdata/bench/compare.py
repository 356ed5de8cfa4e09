"""Runs kontur and its peers in turn, and prints the tables of docs/performance.md.

    /usr/bin/python3 compare.py PROGRAM [levels | sections | frames | pictures | scaling ...]

Run it from the top of the project, on an idle machine. kontur's time is
seconds.compute of a new process, the best of a few runs, as the peers' is.
"""

import functools
import json
import os
import pathlib
import re
import subprocess
import sys
import tempfile
import time

HERE = pathlib.Path(__file__).parent
CORPUS = pathlib.Path("../shared/corpus")
PROGRAM = sys.argv[1]
RUNS = 3


def kontur(*arguments):
    """Returns the command's JSON, with its wall time and peak memory added."""
    start = time.perf_counter()
    with subprocess.Popen([PROGRAM, *map(str, arguments), "--json"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode > 1:
        sys.exit(f"kontur {arguments} ended with status {process.returncode}")
    return json.loads(printed) | {"wall": time.perf_counter() - start, "megabytes": usage.ru_maxrss * 1024 / 1e6}


def best(*arguments):
    return min((kontur(*arguments) for _ in range(RUNS)), key=lambda result: result["seconds"]["compute"])


def peer(*command):
    return json.loads(subprocess.check_output(command))


@functools.cache
def test_program(package):
    path = pathlib.Path(PROGRAM).resolve().with_name(f"{pathlib.Path(package).name}.test")
    subprocess.check_call(["go", "test", "-c", "-o", path, package])
    return path


def go_benchmark(package, name, runs="1x", **environment):
    """Returns the seconds of one operation."""
    command = [test_program(package), "-test.run", "^$", "-test.bench", name, "-test.benchtime", runs]
    printed = subprocess.check_output(command, cwd=package, env=os.environ | environment, text=True)
    return float(re.search(r"([\d.]+) ns/op", printed)[1]) / 1e9


def table(*heading):
    print(f"\n| {' | '.join(heading)} |\n|{'---|' * len(heading)}")


def row(*cells):
    print("|", " | ".join(f"{c:.3g}" if isinstance(c, float) else str(c) for c in cells), "|", flush=True)


def levels(folder):
    table("512³", "triangles", "VTK, s", "kontur, s", "times as fast", "target", "peak MB")
    for name, target in {"gyroid-scan": 3, "ball-scan": 5, "gyroid-formula": 3, "barth-formula": 3, "torus-formula": 3}.items():
        theirs = peer(sys.executable, HERE / "vtk_peer.py", folder, name)[name]
        ours = best(*theirs["arguments"])
        seconds = ours["seconds"]["compute"]
        row(name, ours["triangles"], theirs["seconds"], seconds, theirs["seconds"] / seconds, target, round(ours["megabytes"]))


# Each slice has its file, plane and width, the pixels across, OpenMC's seconds for them, and the target.
SLICES = [
    ("openmc/complex_cell.xml", "z=0", 20, 2000, 0.39, 10),
    ("openmc/beavrs.xml", "z=230", 480, 2000, 0.67, 10),
    ("openmc/htr10_pebble.xml", "z=0", 5.7, 2000, 1.15, 10),
    ("openmc/simple_tokamak.xml", "y=0", 1400, 2000, 6.0, 50),
    ("mcnp/jt60.i", "y=0", 1400, 200, 4.9, 10),
]


def sections(_):
    table("section", "kontur, s", "Locate per pixel, s", "times as fast", "OpenMC, s", "times as fast", "target")
    for file, plane, width, pixels, openmc, target in SLICES:
        path = (CORPUS / file).resolve()
        baseline = go_benchmark("./scenes", "PixelSlice", KONTUR_BENCH_SLICE=f"{path}|{plane}|{width}|{pixels}")
        seconds = best("section", path, "--plane", plane, "--window", ",".join(str(s * width / 2) for s in (-1, -1, 1, 1)))["seconds"]["compute"]
        row(f"{path.name}, {plane}, {width} wide", seconds, baseline, baseline / seconds, openmc, openmc / seconds, target)


def frames(_):
    table("frame", "VTK, s", "kontur, s", "times as fast", "target")
    theirs = peer("xvfb-run", "-a", "-s", "-screen 0 1280x720x24", sys.executable, HERE / "vtk_frame.py")["seconds"]
    ours = go_benchmark("./gfx/render", "Frame$", runs="24x")
    row("500,000 triangles, 1280×720", theirs, ours, theirs / ours, 1)


def corpus_models():
    return [CORPUS / line.split("\t")[0] for line in (CORPUS / "geometry.tsv").read_text().splitlines()[1:]]


def pictures(_):
    """The five corpus models that are slowest to show, and the slowest to read, to check and to turn."""
    results = []
    for path in corpus_models():
        environment = {"KONTUR_BENCH_INPUT": str(path.resolve())}
        first = go_benchmark("./gfx/render", "FirstPicture", **environment)
        frame = go_benchmark("./gfx/render", "Turn/moving", runs="24x", **environment)
        results.append((path.name, kontur("info", path)["wall"], kontur("check", path)["wall"], first, frame))
    worst = sorted(results, key=lambda result: -result[3])[:5]
    worst += [max(results, key=lambda result: result[column]) for column in (1, 2, 4)]
    table("model", "read, s", "check, s", "first picture, s", "frames a second")
    for name, read, check, first, frame in dict.fromkeys(worst):
        row(name, read, check, first, 1 / frame)


def write_balls(path, count):
    """An MCNP deck of balls in a cubic array, all in one universe, and the matrix around them."""
    side = round(count ** (1 / 3) + 0.5)
    numbers = range(1, count + 1)
    cells = [f"{n} 1 -1 -{n} imp:n=1" for n in numbers]
    cells += [f"{count + 1} 2 -1 -{count + 1}", *(f"     {n}" for n in numbers), "     imp:n=1"]
    cells += [f"{count + 2} 0 {count + 1} imp:n=0"]
    surfaces = [f"{n} s {n % side} {n // side % side} {n // side**2} {0.2 + 0.2 * (n * 0.618 % 1):.4f}" for n in numbers]
    surfaces += [f"{count + 1} rpp -1 {side} -1 {side} -1 {side + 1}"]
    path.write_text("\n".join(["balls", *cells, "", *surfaces, ""]))
    return path


def scaling(folder):
    table("ten times the work", "time, s", "ratio", "peak MB", "ratio")
    few, many = write_balls(folder / "few.i", 500), write_balls(folder / "many.i", 5000)
    gyroid = ["mesh", "sin(x)cos(y)+sin(y)cos(z)+sin(z)cos(x)", "--box", "-10,-10,-10,10,10,10", "--grid"]
    for name, small, large in [
        ("section, 500 and 5,000 balls", ["section", few, "--plane", "x+2y+3z=20"], ["section", many, "--plane", "x+2y+3z=45"]),
        ("mesh, 500 and 5,000 balls", ["mesh", few, "--tol", 0.01], ["mesh", many, "--tol", 0.01]),
        ("gyroid, grids 162 and 512", [*gyroid, 162], [*gyroid, 512]),
    ]:
        a, b = best(*small), best(*large)
        ta, tb = a["seconds"]["compute"], b["seconds"]["compute"]
        row(name, f"{ta:.3g} → {tb:.3g}", tb / ta, f"{a['megabytes']:.0f} → {b['megabytes']:.0f}", b["megabytes"] / a["megabytes"])


def main():
    parts = {part.__name__: part for part in (levels, sections, frames, pictures, scaling)}
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[2:] or parts:
            if name in ("sections", "pictures") and not CORPUS.is_dir():
                print(f"\nNo {CORPUS}, so no {name}.")
            else:
                parts[name](pathlib.Path(folder))


main()
