import { Refusal } from '../../text/refusal';
import { put } from '../editing/place';
import type { ProjectEditor } from '../editing/project-editor';
import { parsePlist } from '../formats/plist';
import { textAt } from '../formats/value';
import { EMPTY_XML_PLIST } from '../formats/xml-plist';
import { joinPath } from '../paths';
import { infoPathOf } from './read-xtool';

export const xtoolEditor: ProjectEditor = {
  infoPlace(revision, { declaration, folder }) {
    const path = infoPathOf(revision.files, declaration) ?? joinPath(folder, 'Info.plist');
    if (!textAt(declaration, 'infoPath')) {
      if (revision.files.find(path) !== undefined)
        throw new Refusal(`${declaration.file} does not name ${path} as its infoPath`);
      revision.write(path, EMPTY_XML_PLIST);
      put(revision, { root: declaration, keys: ['infoPath'] }, 'Info.plist');
    }
    const root = revision.files.dictionary(path, parsePlist);
    if (!root) throw new Refusal(revision.files.describeProblem(path));
    return { root, keys: [] };
  },

  needsLiteralModuleName: true,
};
