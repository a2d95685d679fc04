import { DEFAULT_CONFIGURATION } from '../engine/configuration';
import type { FileContent } from '../text/file-tree';
import type { ConfigurationProblem, LoadedConfiguration } from './configuration-yaml';

export type { ConfigurationProblem, LoadedConfiguration };
export { CONFIGURATION_NAMES, isConfigurationName } from './configuration-names';

/** One file by itself. Its `isExcluded` takes paths relative to that file's folder. */
export function loadConfiguration(file: string, content: FileContent): LoadedConfiguration {
  if (content.kind === 'text') {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs have no such file, and need no YAML library
    const { parseConfiguration } = require('./configuration-yaml') as typeof import('./configuration-yaml');
    return parseConfiguration(file, content.text);
  }
  const reason =
    content.kind === 'unreadable' ? content.reason : content.kind === 'binary' ? 'it is not text' : 'it does not exist';
  return {
    configuration: DEFAULT_CONFIGURATION,
    problems: [{ location: { file, start: 0, end: 0 }, message: `The file cannot be read, because ${reason}.` }],
  };
}
