// VTK in either form, with the files that it lists.
import { resolve } from 'node:path';
import { InputError } from '../../input-error.ts';
import { bytesAt, withFile } from '../../tables/open-file.ts';
import { type Frame, type Request, emptyPart } from '../part.ts';
import { openLegacy } from './legacy.ts';
import { openXml } from './xml.ts';

/** `listedBy` are the files that led to this one. */
export function openVtk(path: string, request: Request, listedBy: readonly string[] = []): Frame {
  if (listedBy.includes(resolve(path))) throw new InputError(`${path} lists itself as a piece.`);
  return withFile(path, (file) => {
    if (file.size === 0) return { path, load: () => [emptyPart(path)] };
    if (/^.{0,3}\s*# *vtk/i.test(bytesAt(file, 0, 256).toString('latin1')))
      return openLegacy(file, request);
    return openXml(file, request, (piece) => openVtk(piece, request, [...listedBy, resolve(path)]));
  });
}
