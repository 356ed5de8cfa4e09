"""The peer of BenchmarkFrame in gfx/render: VTK draws the same gyroid, of 500,000
triangles, from the same cameras at 1280x720 with no effects. Run it with
xvfb-run -s "-screen 0 1280x720x24" /usr/bin/python3 vtk_frame.py
"""

import json
import time

import numpy
from vtkmodules import vtkRenderingOpenGL2  # noqa: F401 (provides the window)
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D
from vtkmodules.vtkRenderingCore import vtkActor, vtkPolyDataMapper, vtkRenderer, vtkRenderWindow

STEPS, HALF, LEVEL, FRAMES = 128, 10.0, 0.1, 24


def gyroid():
    axis = numpy.linspace(-HALF, HALF, STEPS + 1, dtype=numpy.float32)
    z, y, x = numpy.meshgrid(axis, axis, axis, indexing="ij")
    values = numpy.sin(x) * numpy.cos(y) + numpy.sin(y) * numpy.cos(z) + numpy.sin(z) * numpy.cos(x)
    grid = vtkImageData()
    grid.SetDimensions(*values.shape)
    grid.SetOrigin(-HALF, -HALF, -HALF)
    grid.SetSpacing(*[2 * HALF / STEPS] * 3)
    grid.GetPointData().SetScalars(numpy_to_vtk(values.ravel(), deep=True))
    contour = vtkFlyingEdges3D()
    contour.SetInputData(grid)
    contour.SetValue(0, LEVEL)
    contour.Update()
    return contour.GetOutput()


def main():
    surface = gyroid()
    mapper = vtkPolyDataMapper()
    mapper.SetInputData(surface)
    mapper.ScalarVisibilityOff()
    actor = vtkActor()
    actor.SetMapper(mapper)
    renderer = vtkRenderer()
    renderer.AddActor(actor)
    camera = renderer.GetActiveCamera()
    camera.SetPosition(0, -62, 25)
    camera.SetViewUp(0, 0, 1)
    window = vtkRenderWindow()
    window.SetSize(1280, 720)
    window.SetMultiSamples(0)
    window.SwapBuffersOff()
    window.AddRenderer(renderer)

    def frame():
        camera.Azimuth(360 / FRAMES)
        renderer.ResetCameraClippingRange()
        window.Render()
        window.WaitForCompletion()

    frame()
    start, cpu = time.perf_counter(), time.process_time()
    for _ in range(FRAMES):
        frame()
    print(json.dumps({
        "seconds": (time.perf_counter() - start) / FRAMES,
        "cpu_seconds": (time.process_time() - cpu) / FRAMES,
        "triangles": surface.GetNumberOfPolys(),
    }))


main()
