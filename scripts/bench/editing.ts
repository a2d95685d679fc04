import { Engine } from '../../server/src/engine/engine';
import { textOf } from '../../server/src/text/file-tree';
import { Workspace } from '../../server/src/workspace/workspace';
import { LiveServer } from './live-server';
import type { Random } from './random';

export interface Edit {
  readonly file: string;
  readonly text: string;
}

export interface Survey {
  readonly swiftFiles: number;
  readonly filesParsed: number;
  /** Files that verdicts depend on. */
  readonly onTheWay: readonly string[];
  /** The most that any one edit had parsed again. */
  readonly parsedPerEdit: number;
  /** An endless series, over a few files that verdicts depend on and a few chosen by chance. */
  edit(index: number): Edit;
}

const FILES_OF_EACH_KIND = 5;
const TIMED_EDITS = 100;
export const LONG_SESSION_EDITS = 2000;
const WARM_UP_EDITS = 500;
/** Resident memory swings by a fifth as V8 sizes its heap, so it is the median of several looks. */
const SAMPLES = 9;
const EDITS_PER_SAMPLE = 25;

/** Runs the engine in this process, where its counts can be read. */
export function survey(folder: string, random: Random): Survey {
  const workspace = new Workspace(folder, new Engine());
  const report = workspace.report();
  const isOwnSource = (file: string): boolean => file.endsWith('.swift') && !workspace.isDependency(file);
  const sources = workspace.paths().filter(isOwnSource);
  if (sources.length === 0) throw new Error(`There are no Swift files in ${folder}.`);
  const onTheWay = report
    .traces()
    .flatMap(({ root, uses }) => [...root, ...uses, ...uses.flatMap(({ hops }) => hops)])
    .flatMap(({ location }) => location?.file ?? [])
    .filter(isOwnSource);
  const pick = (files: readonly string[]): string[] =>
    files.length === 0
      ? []
      : Array.from({ length: FILES_OF_EACH_KIND }).flatMap(() => files[random(files.length)] ?? []);
  const originals = [...pick(onTheWay), ...pick(sources)].map((file) => ({
    file,
    text: textOf(workspace, file) ?? '',
  }));
  const edit = (index: number): Edit => {
    const { file, text } = originals[index % originals.length] as Edit;
    return { file, text: `private let typed${index} = ${index}\n${text}` };
  };
  const parsedAgain = originals.map((_, index) => {
    const { file, text } = edit(index);
    workspace.setBuffer(file, text);
    return workspace.report().filesParsed;
  });
  return {
    swiftFiles: sources.length,
    filesParsed: report.filesParsed,
    onTheWay,
    parsedPerEdit: Math.max(...parsedAgain),
    edit,
  };
}

/** Sorted milliseconds, debounce included. The first edit, which waits for indexing, is left out. */
export function timeEdits(folder: string, edit: Survey['edit'], count = TIMED_EDITS): Promise<number[]> {
  return withServer(folder, async (server) => {
    const times: number[] = [];
    for (let index = 0; index <= count; index++) times.push(await server.timeEdit(edit(index).file, edit(index).text));
    return times.slice(1).sort((a, b) => a - b);
  });
}

export function memoryOverLongSession(
  folder: string,
  edit: Survey['edit'],
): Promise<Record<'warm' | 'last', NodeJS.MemoryUsage>> {
  return withServer(folder, async (server) => {
    let index = 0;
    const memoryAfter = async (count: number): Promise<NodeJS.MemoryUsage> => {
      const samples: NodeJS.MemoryUsage[] = [];
      for (let left = count - 1; left >= 0; left--, index++) {
        await server.analyseEdit(edit(index).file, edit(index).text);
        if (left % EDITS_PER_SAMPLE === 0 && left < SAMPLES * EDITS_PER_SAMPLE) samples.push(await server.memory());
      }
      return samples.sort((a, b) => a.rss - b.rss)[SAMPLES >> 1] as NodeJS.MemoryUsage;
    };
    return { warm: await memoryAfter(WARM_UP_EDITS), last: await memoryAfter(LONG_SESSION_EDITS) };
  });
}

async function withServer<Result>(folder: string, work: (server: LiveServer) => Promise<Result>): Promise<Result> {
  const server = new LiveServer(folder);
  try {
    await server.start();
    return await work(server);
  } finally {
    await server.stop();
  }
}
