export const CONFIGURATION_NAMES = ['.rootward.yml', '.rootward.yaml'] as const;

export function isConfigurationName(name: string): boolean {
  return CONFIGURATION_NAMES.some((known) => known === name);
}
