/** The settings whose names alone would not do as the title of an axis. */
const TITLES = new Map([
  ['users', 'Users in each cell'],
  ['radius', 'Cell radius (m)'],
  ['minDistance', 'Minimum distance (m)'],
  ['referenceDistance', 'Reference distance (m)'],
  ['wavelength', 'Wavelength (m)'],
  ['referenceGainDb', 'Reference gain (dB)'],
  ['pathLossExponent', 'Path-loss exponent'],
  ['shadowingVariance', 'Shadowing variance (dB²)'],
  ['noise', 'Noise power (W)'],
  ['power', 'Transmit power (W)'],
  ['maxVelocity', 'Maximum velocity'],
  ['vnsRate', 'VNS rate'],
  ['budget', 'Budget (evaluations)'],
]);

/** `mutationRate` is "Mutation rate". A symbol such as `c1` stays as it is. */
export function settingTitle(name: string): string {
  const words = name.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (capital) => ` ${capital.toLowerCase()}`);
  return TITLES.get(name) ?? words.replace(/^[a-z](?=[a-z]{2})/, (first) => first.toUpperCase());
}
