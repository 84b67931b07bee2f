// Input decks from templates: placeholders, and Liquid for loops and arithmetic.
import { Liquid } from 'liquidjs';
import { estimateSites } from '../../../solvers/geometry/fill.ts';
import { hexMesh } from '../../../solvers/geometry/hex-mesh.ts';
import { eachSeed } from '../../../solvers/geometry/seeds.ts';
import type { Problem, Vector } from '../../../solvers/problem.ts';
import type { Task } from '../../../solvers/solver.ts';
import { InputError } from '../../input/input-error.ts';
import { keysOf } from '../../input/paths.ts';
import { LIMITS } from '../../input/limits.ts';
import { type External, PLACEHOLDER, inUnit, parametersOf, printed } from './placeholders.ts';

/** In a rehearsal, which looks for faults before the run, each list has this many entries. */
const REHEARSED = 8;
const TIME_LIMIT_MS = { rehearsal: 2000, trial: 600_000 };

function refuseMany(count: number, what: string): void {
  if (count > LIMITS.listed)
    throw new InputError(
      `the case has more than ${LIMITS.listed} ${what}, the most that a template may list`,
    );
}

const coordinates = ([x, y, z]: Vector): object => ({ x, y, z });

/** Ids and bodies count from 1, as decks do. */
function particlesOf(problem: Problem, most: number): object[] {
  const { spacing } = problem;
  refuseMany(estimateSites(problem, spacing), 'particles');
  const particles: object[] = [];
  eachSeed(
    problem,
    (_x, _y, firstId) => firstId < most,
    ({ id, index, body, position, velocity: [vx, vy, vz] = body.velocity }) => {
      const [volume, mass] = [spacing ** 3, spacing ** 3 * body.material.density];
      particles.push({
        id: id + 1,
        body: index + 1,
        ...coordinates(position),
        vx,
        vy,
        vz,
        mass,
        volume,
      });
    },
  );
  return particles;
}

function meshOf(problem: Problem, most: number): { nodes: object[]; elements: object[] } {
  const [nodes, elements]: [object[], object[]] = [[], []];
  problem.bodies.forEach((solid, index) => {
    if (solid.shape === 'particles') throw new InputError('a table of particles has no mesh');
    const [mesh, first, body] = [hexMesh(solid, problem), nodes.length + 1, index + 1];
    refuseMany(elements.length + mesh.elements, 'elements');
    for (let n = 0; n < Math.min(most, mesh.nodes); n++)
      nodes.push({ id: first + n, body, ...coordinates(mesh.positionOf(n)) });
    for (let n = 0; n < Math.min(most, mesh.elements); n++)
      elements.push({
        id: elements.length + 1,
        body,
        nodes: mesh.nodesOf(n).map((node) => first + node),
      });
  });
  return { nodes, elements };
}

/** Braces around anything but a parameter's name are the deck's own. */
function asLiquid(template: string, parameters: object): string {
  return template.replace(PLACEHOLDER, (whole, path: string, unit?: string) => {
    const [first = '', ...rest] = keysOf(path);
    if (!Object.hasOwn(parameters, first)) return whole;
    const keys = rest.map((key) => (/^\d+$/.test(key) ? `[${key}]` : `['${key}']`));
    return `{{ ${first}${keys.join('')}${unit === undefined ? '' : ` | in: '${unit}'`} }}`;
  });
}

/** The text of each deck, by its name. */
export function renderDecks(
  external: External,
  task: Task,
  purpose: keyof typeof TIME_LIMIT_MS,
): Record<string, string> {
  const { decks, templates, folder } = external.program;
  const most = purpose === 'rehearsal' ? REHEARSED : Infinity;
  const parameters = parametersOf(external, task);
  const liquid = new Liquid({
    ...{ root: folder, strictVariables: true, strictFilters: true, lenientIf: true, greedy: false },
    ...{
      outputEscape: printed,
      renderLimit: TIME_LIMIT_MS[purpose],
      memoryLimit: 2 * LIMITS.dataBytes,
    },
  });
  const factors = new Map<string, [number, number]>();
  liquid.registerFilter('in', (value: unknown, unit: string) => {
    // Reading a unit takes far longer than a line of a deck.
    const [zero, one] = factors.get(unit) ?? [inUnit(0, unit), inUnit(1, unit)];
    factors.set(unit, [zero, one]);
    return typeof value === 'number' ? zero + value * (one - zero) : inUnit(value, unit);
  });
  const rendered = Object.entries(decks).map(([name, template]): [string, string] => {
    const uses = (list: string): boolean =>
      new RegExp(String.raw`\{[{%][^{}]{0,200}\b${list}\b`).test(template);
    try {
      const lists = {
        ...(uses('particles') && { particles: particlesOf(task.problem, most) }),
        ...(uses('mesh') && { mesh: meshOf(task.problem, most) }),
      };
      return [
        name,
        liquid.parseAndRenderSync(asLiquid(template, parameters), {
          ...parameters,
          ...lists,
        }) as string,
      ];
    } catch (error) {
      const [, cause, line] =
        /^(.*?)(?:, line:(\d+), col:\d+)?$/s.exec((error as Error).message) ?? [];
      throw new InputError(`${templates[name] ?? name}${line ? `:${line}` : ''}: ${cause ?? ''}.`);
    }
  });
  return Object.fromEntries(rendered);
}
