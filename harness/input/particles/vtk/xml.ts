// VTK XML: a data set of points in pieces, or a file that lists other files.
import { dirname, resolve } from 'node:path';
import { InputError } from '../../input-error.ts';
import { headingOf } from '../../tables/heading.ts';
import { parseNumber } from '../../tables/number.ts';
import { type OpenFile, withFile } from '../../tables/open-file.ts';
import { type NamedArray, cellDataNotes, partOfArrays } from '../arrays.ts';
import { FILE, type Frame, type Part, type Request, emptyPart } from '../part.ts';
import { compareStamps, isStamped, stampWording } from '../stamps.ts';
import { Cursor } from './cursor.ts';
import { stampOfFieldData } from './field-data.ts';
import { arrayOf } from './xml-array.ts';
import { type XmlElement, childrenOf, readElements } from './xml-elements.ts';

const POINT_SETS = ['UnstructuredGrid', 'PolyData'];
const LISTS = ['PUnstructuredGrid', 'PPolyData', 'Collection', 'vtkMultiBlockDataSet'];

function arraysIn(
  file: OpenFile,
  root: XmlElement,
  parent: XmlElement | undefined,
  section: string,
  title?: string,
): NamedArray[] {
  return childrenOf(parent, section)
    .flatMap(({ children }) => children)
    .flatMap((element) => arrayOf(file, root, element, title) ?? []);
}

function readPiece(file: OpenFile, root: XmlElement, piece: XmlElement, request: Request): Part {
  const count = piece.attributes.NumberOfPoints ?? '';
  if (!/^\d+$/.test(count))
    throw new Cursor(file).error(
      `the piece has ${JSON.stringify(count)} for its NumberOfPoints.`,
      piece.position,
    );
  const arrays = [
    ...arraysIn(file, root, piece, 'Points', 'Points'),
    ...arraysIn(file, root, piece, 'PointData').filter(({ label }) => label !== 'Points'),
  ];
  const onCells = childrenOf(piece, 'CellData').flatMap(({ children }) =>
    children.map(({ attributes }) => headingOf(attributes.Name ?? '')),
  );
  const notes = cellDataNotes(file.path, onCells, request, arrays);
  const part = partOfArrays(file.path, Number(count), arrays, request);
  return { ...part, notes: [...part.notes, ...notes] };
}

/** The files of the last time that a .pvd lists, or all those of a .pvtu, .pvtp or .vtm. */
function openListed(file: OpenFile, list: XmlElement, openPiece: (path: string) => Frame): Frame {
  const { path } = file;
  const descendants = (element: XmlElement): XmlElement[] =>
    element.children.flatMap((child) => [child, ...descendants(child)]);
  const entries = descendants(list).flatMap(
    ({ attributes: { Source, file: source = Source, timestep }, position }) => {
      const time = timestep === undefined || timestep === '' ? undefined : parseNumber(timestep);
      if (Number.isNaN(time))
        throw new Cursor(file).error(
          `the timestep ${JSON.stringify(timestep)} is not a number.`,
          position,
        );
      return source ? [{ path: resolve(dirname(path), source.replaceAll('\\', '/')), time }] : [];
    },
  );
  const times = [...new Set(entries.flatMap(({ time }) => time ?? []))].sort((a, b) => b - a);
  const filesAt = (time: number | undefined): string[] => [
    ...new Set(entries.filter((it) => it.time === time).map((it) => it.path)),
  ];
  const [time, before] = times;
  const notes: string[] = [];
  if (time !== undefined && filesAt(undefined).length > 0)
    notes.push(`The data sets of ${FILE} that have no timestep are left out.`);
  if (before !== undefined && filesAt(before).length > filesAt(time).length)
    notes.push(
      `The last time of ${FILE} has ${filesAt(time).length} of the ${filesAt(before).length} parts that the one before it has.`,
    );
  const frames = filesAt(time).map(openPiece);
  const [first, ...others] = frames.filter(isStamped);
  const other = first && others.find((frame) => compareStamps(frame, first) !== 0);
  if (first && other && time === undefined)
    throw new InputError(
      `${path} joins pieces of two times: ${first.path} is at ${stampWording(first)}, and ${other.path} at ${stampWording(other)}.`,
    );
  return {
    path,
    ...(time === undefined ? { time: first?.time, step: first?.step } : { time }),
    pieces: frames.flatMap((frame) => [frame.path, ...(frame.pieces ?? [])]),
    load: () => [...frames.flatMap((frame) => frame.load()), { ...emptyPart(path), notes }],
  };
}

export function openXml(
  file: OpenFile,
  request: Request,
  openPiece: (path: string) => Frame,
): Frame {
  const { path } = file;
  const root = readElements(file);
  const { type = '' } = root.attributes;
  const [dataSet] = childrenOf(root, type);
  if (![...POINT_SETS, ...LISTS].includes(type))
    throw new InputError(
      `${path} holds ${type || 'no type of data set'}. Particles are read from an UnstructuredGrid or PolyData.`,
    );
  if (!dataSet) throw new InputError(`${path} has no ${type} element.`);
  if (LISTS.includes(type)) return openListed(file, dataSet, openPiece);
  return {
    path,
    ...stampOfFieldData(arraysIn(file, root, dataSet, 'FieldData'), request),
    load: () =>
      withFile(path, (again) =>
        childrenOf(dataSet, 'Piece').map((piece) => readPiece(again, root, piece, request)),
      ),
  };
}
