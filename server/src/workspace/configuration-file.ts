import { DEFAULT_CONFIGURATION } from '../engine/configuration';
import type { FileContent } from '../text/file-tree';
import type { LoadedConfiguration } from './configuration-yaml';

export const CONFIGURATION_FILE = '.rootward.yml';

export type { LoadedConfiguration };

export function loadConfiguration(content: FileContent): LoadedConfiguration {
  if (content.kind === 'missing') return { configuration: DEFAULT_CONFIGURATION, problems: [] };
  if (content.kind === 'text') {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs have no such file, and need no YAML library
    const { parseConfiguration } = require('./configuration-yaml') as typeof import('./configuration-yaml');
    return parseConfiguration(CONFIGURATION_FILE, content.text);
  }
  const reason = content.kind === 'binary' ? 'it is not text' : content.reason;
  const location = { file: CONFIGURATION_FILE, start: 0, end: 0 };
  return {
    configuration: DEFAULT_CONFIGURATION,
    problems: [{ location, message: `The file cannot be read, because ${reason}.` }],
  };
}
