import ignore from 'ignore';
import { DEFAULT_CONFIGURATION, type Configuration } from '../engine/configuration';
import type { FileContent } from '../text/file-tree';
import { memoised } from '../text/memo';
import type { ConfigurationProblem, WrittenConfiguration } from './configuration-yaml';

export type { ConfigurationProblem };
export { CONFIGURATION_NAMES, isConfigurationName } from './configuration-names';

export interface LoadedConfiguration {
  /** All that is right in the file, whatever its problems. */
  readonly configuration: Configuration;
  readonly problems: readonly ConfigurationProblem[];
}

/** One file by itself. Its `isExcluded` takes paths relative to that file's folder. */
export function loadConfiguration(file: string, content: FileContent): LoadedConfiguration {
  if (content.kind === 'text') {
    const { levels, presenters, excluded, problems } = memoised(content, 'configuration', (text) => parse(file, text));
    const patterns = ignore({ allowRelativePaths: true }).add(excluded);
    const isExcluded = (path: string): boolean => path !== '' && patterns.ignores(path.normalize());
    return { configuration: { levels, presenters, nested: [], isExcluded }, problems };
  }
  const reason =
    content.kind === 'unreadable' ? content.reason : content.kind === 'binary' ? 'it is not text' : 'it does not exist';
  return {
    configuration: DEFAULT_CONFIGURATION,
    problems: [{ location: { file, start: 0, end: 0 }, message: `The file cannot be read, because ${reason}.` }],
  };
}

function parse(file: string, text: string): WrittenConfiguration {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs need no YAML library
  const { parseConfiguration } = require('./configuration-yaml') as typeof import('./configuration-yaml');
  return parseConfiguration(file, text);
}
