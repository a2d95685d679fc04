import type { TargetDefinition } from '../definition';
import { tuistEditor } from '../generators/edit-tuist';
import { xcodegenEditor } from '../generators/edit-xcodegen';
import { playgroundsEditor } from '../packages/edit-playgrounds';
import { xtoolEditor } from '../packages/edit-xtool';
import { pbxprojEditor } from '../xcode/edit-pbxproj';
import { xcprojEditor } from '../xcode/edit-xcproj';
import type { ProjectEditor } from './project-editor';

export const EDITORS: Record<TargetDefinition['kind'], ProjectEditor> = {
  pbxproj: pbxprojEditor,
  xcproj: xcprojEditor,
  xcodegen: xcodegenEditor,
  tuist: tuistEditor,
  playgrounds: playgroundsEditor,
  xtool: xtoolEditor,
};
