import type { StackSettings } from '../functions/deployment.ts';
import type { NumberField } from '../shared/field.ts';
import { readSetting } from '../shared/spec/read-setting.ts';
import { LIMIT_FIELDS } from '../shared/sweep/stack-limits.ts';

const FIELDS: Record<keyof StackSettings, NumberField & { default: number }> = {
  ...LIMIT_FIELDS,
  retentionDays: { type: 'integer', min: 1, max: 3653, default: 30, description: 'Life of logs and work/' },
};

export const SETTING_NAMES = Object.keys(FIELDS) as (keyof StackSettings)[];

/** Checks the given settings, which come as text from `cdk -c`, and fills in the rest. */
export function resolveSettings(given: Partial<Record<keyof StackSettings, unknown>>): StackSettings {
  const settings = {} as StackSettings;
  for (const name of SETTING_NAMES) {
    settings[name] = readSetting(FIELDS[name], given[name] ?? FIELDS[name].default, [name]) as number;
  }
  return settings;
}
