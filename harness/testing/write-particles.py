"""Writes the same particles with real VTK or h5py, in every form: write-particles.py vtk|hdf5 FOLDER COUNT"""
import itertools
import os
import sys

import numpy as np

kind, folder, count = sys.argv[1], sys.argv[2], int(sys.argv[3])
os.chdir(folder)
ids = np.arange(count, dtype=np.int64)
position = np.stack([ids / 7, -ids / 3, ids % 5 + 0.25], axis=1)
velocity = (position * 2).astype(np.float32)
strain = ids / 1024


def write_vtk():
    import vtk
    from vtk.util.numpy_support import numpy_to_vtk

    def named(name, values):
        array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
        array.SetName(name)
        return array

    def data_set(make, rows=slice(None), ghosts=None):
        data, points, cells = make(), vtk.vtkPoints(), vtk.vtkCellArray()
        points.SetData(named('Points', position[rows]))
        data.SetPoints(points)
        labels = vtk.vtkStringArray()
        labels.SetName('label')
        for n in range(points.GetNumberOfPoints()):
            cells.InsertNextCell(1, [n])
            labels.InsertNextValue('a b' if n % 2 else '')
        data.SetVerts(cells) if make is vtk.vtkPolyData else data.SetCells(vtk.VTK_VERTEX, cells)
        speeds = named('Velocity', velocity[rows])
        speeds.SetComponentName(0, 'along')
        speeds.GetRange(-1)
        data.GetPointData().SetVectors(speeds)
        data.GetPointData().SetScalars(named('plastic strain', strain[rows]))
        data.GetPointData().AddArray(labels)
        data.GetPointData().AddArray(named('id', ids[rows]))
        data.GetCellData().AddArray(named('owner', ids[rows].astype(np.int16)))
        data.GetFieldData().AddArray(named('TimeValue', np.array([0.5])))
        if ghosts is not None:
            data.GetPointData().AddArray(named('vtkGhostType', ghosts.astype(np.uint8)))
        return data

    def write(writer, name, data):
        writer.SetFileName(name)
        writer.SetInputData(data)
        assert writer.Write()

    for make, xml, legacy, suffix in [
        (vtk.vtkUnstructuredGrid, vtk.vtkXMLUnstructuredGridWriter, vtk.vtkUnstructuredGridWriter, 'vtu'),
        (vtk.vtkPolyData, vtk.vtkXMLPolyDataWriter, vtk.vtkPolyDataWriter, 'vtp'),
    ]:
        data = data_set(make)
        for mode, packing, header, order in itertools.product(
            ['Ascii', 'Binary', 'Appended', 'Raw'], ['None', 'ZLib', 'LZ4'], ['UInt32', 'UInt64'], ['Little', 'Big']
        ):
            writer = xml()
            getattr(writer, 'SetDataModeTo' + mode.replace('Raw', 'Appended'))()
            writer.SetEncodeAppendedData(mode != 'Raw')
            getattr(writer, 'SetCompressorTypeTo' + packing)()
            getattr(writer, 'SetHeaderTypeTo' + header)()
            getattr(writer, f'SetByteOrderTo{order}Endian')()
            write(writer, f'whole-{mode}-{packing}-{header}-{order}.{suffix}', data)
        for version, encoding in itertools.product([42, 51], ['ASCII', 'Binary']):
            writer = legacy()
            writer.SetFileVersion(version)
            getattr(writer, 'SetFileTypeTo' + encoding)()
            write(writer, f'whole-{version}-{encoding}-{suffix}.vtk', data)

    writer = vtk.vtkXMLPolyDataWriter()
    writer.SetCompressorTypeToLZMA()
    write(writer, 'lzma.vtp', data_set(vtk.vtkPolyData))

    # Three ranks: the first has ten ghosts of the last, and the second has nothing.
    from vtk.util.vtkAlgorithm import VTKPythonAlgorithmBase

    half = count // 2
    pieces = [(slice(0, half + 10), ids[: half + 10] >= half), (slice(0, 0), ids[:0]), (slice(half, None), ids[half:] * 0)]

    class Ranks(VTKPythonAlgorithmBase):
        def RequestInformation(self, request, inputs, outputs):
            outputs.GetInformationObject(0).Set(vtk.vtkAlgorithm.CAN_HANDLE_PIECE_REQUEST(), 1)
            return 1

        def RequestData(self, request, inputs, outputs):
            piece = outputs.GetInformationObject(0).Get(vtk.vtkStreamingDemandDrivenPipeline.UPDATE_PIECE_NUMBER())
            vtk.vtkUnstructuredGrid.GetData(outputs).ShallowCopy(data_set(vtk.vtkUnstructuredGrid, *pieces[piece]))
            return 1

    ranks = Ranks(nInputPorts=0, outputType='vtkUnstructuredGrid')
    parallel = vtk.vtkXMLPUnstructuredGridWriter()
    parallel.SetEndPiece(2)
    for writer, name in [(parallel, 'ranks.pvtu'), (vtk.vtkXMLUnstructuredGridWriter(), 'pieces.vtu')]:
        writer.SetInputConnection(ranks.GetOutputPort())
        writer.SetNumberOfPieces(3)
        writer.SetFileName(name)
        assert writer.Write()


def write_hdf5():
    import h5py

    forms = {
        'plain': lambda values: dict(data=values),
        'transposed': lambda values: dict(data=values.T),
        'gzip': lambda values: dict(data=values, chunks=True, compression='gzip', shuffle=True),
        'big-endian': lambda values: dict(data=values.astype(values.dtype.newbyteorder('>'))),
        'lzf': lambda values: dict(data=values, compression='lzf'),
        'empty': lambda values: dict(data=values[:0]),
        'flat': lambda values: dict(data=values[:, :2] if values.ndim > 1 else values),
    }
    for name, form in forms.items():
        with h5py.File(name + '.h5', 'w') as file:
            file.attrs['time'] = 0.5
            for key, values in dict(x=position, v=velocity, eps=strain, id=ids).items():
                file.create_dataset('particles/' + key, **form(values))
    with h5py.File('steps.h5', 'w') as file:
        for step, (n, axis) in itertools.product([0, 1], enumerate('xyz')):
            file[f'Step#{step}/{axis}'] = position[:, n] * step * 1000
            file[f'Step#{step}/{axis}'].attrs['units'] = 'mm'


write_vtk() if kind == 'vtk' else write_hdf5()
