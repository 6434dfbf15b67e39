import type { Field, Setting, Settings } from '../field.ts';
import { type Place, readSetting, SpecError } from './read-setting.ts';
import type { Block } from './spec.ts';

function readAxis(field: Field, values: unknown[], place: Place): Setting | Setting[] {
  if (values.length === 0) throw new SpecError(place, 'is an empty list');
  const axis = new Set<Setting>();
  values.forEach((value, index) => {
    const setting = readSetting(field, value, [...place, index]);
    if (axis.has(setting)) {
      const hint = setting === 0 ? '; write decimals with a point, not a comma' : '';
      throw new SpecError([...place, index], `lists ${setting} twice${hint}`);
    }
    axis.add(setting);
  });
  return axis.size === 1 ? [...axis][0] : [...axis];
}

/** Checks each value, or each value of a list, against its field. A list of one is that value. */
export function readBlock(
  given: Record<string, unknown>,
  fields: Record<string, Field>,
  place: Place,
): Block {
  const entries = Object.entries(given).map(([name, value]) => {
    const at = [...place, name];
    return [
      name,
      Array.isArray(value) ? readAxis(fields[name], value, at) : readSetting(fields[name], value, at),
    ];
  });
  return Object.fromEntries(entries);
}

/** The names of a block's axes, in order. */
export function axesOf(block: Block): string[] {
  return Object.keys(block).filter((name) => Array.isArray(block[name]));
}

export function countCombinations(block: Block): number {
  return Object.values(block).reduce((count: number, value) => count * [value].flat().length, 1);
}

/** The product of the axes, with the first changing slowest. */
export function combinations(block: Block): Settings[] {
  return Object.entries(block).reduce(
    (partial: Settings[], [name, values]) =>
      partial.flatMap((settings) => [values].flat().map((value) => ({ ...settings, [name]: value }))),
    [{}],
  );
}

/** The settings with these names, in this order. */
export function pick<Value>(
  settings: Record<string, Value>,
  names: readonly string[],
): Record<string, Value> {
  return Object.fromEntries(names.filter((name) => name in settings).map((name) => [name, settings[name]]));
}

/** Such as `users=20, radius=100`. */
export function describeSettings(settings: Settings): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name}=${value}`)
    .join(', ');
}
