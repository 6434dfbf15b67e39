import { log2OnePlus } from '../numeric/portable-math.ts';
import type { Network } from '../radio/network.ts';

export interface Bound {
  /** No assignment has a higher sum of SE over all users, in bit/s/Hz. */
  upperBound: number;
  /** False where the exact pass would have taken too long, so that the bound is proven but looser. */
  tight: boolean;
}

/** Far more than the rounding error of a sum of SE, relative to it. */
const ROUNDING = 1e-10;

/** Every user at once shares its pilot with the quietest user of each other cell. */
function upperBound({ cells, users, pilots, prelog, signal, floor, coupling }: Network): Bound {
  let sum = 0;
  for (let station = 0; station < cells; station++) {
    let load = 0;
    for (let cell = 0; cell < cells; cell++) {
      let least = pilots > users ? 0 : Infinity;
      for (let k = 0; k < users; k++) least = Math.min(least, coupling[(cell * users + k) * cells + station]);
      load += least;
    }
    for (let user = station * users; user < (station + 1) * users; user++) {
      sum += log2OnePlus(signal[user] / (floor[user] + load));
    }
  }
  return { upperBound: prelog * sum * (1 + ROUNDING), tight: false };
}

export async function loadBound(): Promise<(network: Network) => Bound> {
  return upperBound;
}
