import { Refusal } from '../../text/refusal';
import { appendItem, computedIn, replace } from '../editing/place';
import type { ProjectEditor } from '../editing/project-editor';
import { Styled } from '../formats/render';
import { constructionName, itemsAt, valueAt } from '../formats/value';
import { FAMILY_CASES, ORIENTATIONS_LABEL } from './read-playgrounds';

export const playgroundsEditor: ProjectEditor = {
  allowOrientation(revision, { declaration }, family, orientation) {
    const list = valueAt(declaration, ORIENTATIONS_LABEL);
    if (list?.kind !== 'list') throw computedIn(declaration);
    const forOtherFamily = list.items.find((item) => constructionName(item) === orientation);
    const condition = `(.when(deviceFamilies: [.${FAMILY_CASES[family]}]))`;
    const isOnlyFamily = itemsAt(declaration, 'supportedDeviceFamilies').length === 1;
    if (forOtherFamily) replace(revision, forOtherFamily, new Styled(`.${orientation}`, { code: true }));
    else appendItem(revision, list, new Styled(`.${orientation}${isOnlyFamily ? '' : condition}`, { code: true }));
  },

  infoPlace(_, { definedIn }) {
    throw new Refusal(`Swift Playgrounds generates the Info.plist from ${definedIn}, which has no argument for this`);
  },
};
