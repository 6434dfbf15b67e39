import type { StackSettings } from '../functions/deployment.ts';
import type { NumberField } from '../shared/field.ts';
import { readSetting } from '../shared/spec/read-setting.ts';

const FIELDS: Record<keyof StackSettings, NumberField & { default: number }> = {
  concurrency: { type: 'integer', min: 2, max: 1000, default: 4, description: 'Solvers that run at once' },
  memoryMb: { type: 'integer', min: 512, max: 10_240, default: 1769, description: "A solver's memory" },
  timeoutSeconds: { type: 'integer', min: 10, max: 900, default: 300, description: "An instance's time" },
  costCapUsd: { type: 'number', min: 0, default: 50, description: "A sweep's highest estimated cost" },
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
