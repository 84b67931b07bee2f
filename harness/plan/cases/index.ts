import { findFile, knownNames } from '../../input/catalogue.ts';
import { unknownName } from '../../input/input-error.ts';
import { childOf } from '../../input/paths.ts';
import { YamlFile } from '../../input/yaml-file.ts';
import type { Case } from './case.ts';
import { readParameterCase } from './parameter-case.ts';
import { readPhysicalCase } from './physical-case.ts';

export function loadCase(nameOrFile: string): Case {
  const path = findFile('case', nameOrFile);
  if (path === undefined) throw unknownName('case', nameOrFile, knownNames('case'));
  const file = new YamlFile(path);
  const content = file.content();
  const isPhysical = ['materials', 'bodies', 'endTime'].some(
    (key) => childOf(content, key) !== undefined,
  );
  return isPhysical ? readPhysicalCase(file) : readParameterCase(file);
}
