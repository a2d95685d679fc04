import type { App } from '../fixes/app';
import { scaffold, scaffoldChoices } from '../fixes/scaffold';
import { UI_FRAMEWORK } from '../flow/screens/ui-framework';
import type { Framework } from '../program/framework';
import { Program } from '../program/program';
import type { AppTarget, Projects } from '../project/target';
import { Sources, type SourceWatcher } from '../swift/sources';
import type { FileTree, SkippedFile } from '../text/file-tree';
import { presentersFor, type Configuration } from './configuration';
import { findingsOf } from './findings';
import { readProjectsAgain, type ProjectReading } from './project-cache';
import type { Report } from './report';
import { traceOf } from './trace-of';

export interface EngineOptions {
  /** Parses every file up front. It is slow, and there to show that laziness changes no finding. */
  readonly parseEverything?: boolean;
  readonly watcher?: SourceWatcher;
}

/** Analyses one workspace folder, again and again. Only parses and project readings are kept between runs. */
export class Engine {
  private readonly sources: Sources;
  private reading: ProjectReading | undefined;

  constructor(private readonly options: EngineOptions = {}) {
    this.sources = new Sources(undefined, options.watcher);
  }

  analyse(files: FileTree, configuration: Configuration): Report {
    const parsedBefore = this.sources.parseCount;
    const reading = readProjectsAgain(files, this.reading);
    const { projects } = reading;
    if (reading !== this.reading) {
      const members = new Set(projects.apps.flatMap(({ modules }) => modules.flatMap((module) => module.files)));
      this.sources.keepOnly((path) => members.has(path));
    }
    this.reading = reading;

    const frameworkOf = ({ modules }: AppTarget): Framework => ({
      ...UI_FRAMEWORK,
      presenters: presentersFor(configuration, modules),
    });
    const appOf = (target: AppTarget, within: Projects, tree: FileTree, sources: Sources): App => ({
      program: new Program(target, tree, sources, frameworkOf(target), within.consumersOf),
      projects: within,
      in(changed) {
        const after = readProjectsAgain(changed, reading).projects;
        const same = after.apps.find(({ name, definedIn }) => name === target.name && definedIn === target.definedIn);
        return same && appOf(same, after, changed, new Sources(sources));
      },
    });
    const apps = projects.apps.map((target) => appOf(target, projects, files, this.sources));
    if (this.options.parseEverything) for (const { program } of apps) program.parseEverything();
    const findings = findingsOf(apps, files, configuration);
    return {
      findings,
      skipped: skippedIn(projects, apps),
      filesParsed: this.sources.parseCount - parsedBefore,
      traces: () => apps.map((app) => traceOf(app, configuration)),
      scaffoldChoices: () => scaffoldChoices(apps),
      scaffold: (options) => scaffold(apps, projects, options),
    };
  }
}

function skippedIn(projects: Projects, apps: readonly App[]): SkippedFile[] {
  const sources = new Map(apps.flatMap(({ program }) => program.skipped()).map((skipped) => [skipped.file, skipped]));
  const skipped = [...projects.skipped, ...sources.values()];
  return skipped.sort((a, b) => (a.file < b.file ? -1 : 1));
}
