import { constants, inflateRawSync, inflateSync } from 'node:zlib';
import { messageOf } from '../errors.ts';
import { checkBytes } from './limits.ts';
import { damaged } from './variable.ts';

/** MAT-files wrap their deflate streams in zlib's header and checksum; zip archives store them raw. */
const INFLATERS = { zlib: inflateSync, raw: inflateRawSync };
type Wrapping = keyof typeof INFLATERS;

/** Enough for the header of any array, and at deflate's best ratio it unpacks to 2 MB. */
const START_BYTES = 2048;

/** The first part of what a stream unpacks to. */
export function inflateStart(packed: Uint8Array, wrapping: Wrapping, place: string): Uint8Array {
  try {
    return INFLATERS[wrapping](packed.subarray(0, START_BYTES), { finishFlush: constants.Z_SYNC_FLUSH });
  } catch (error) {
    throw damaged(place, `it cannot be unpacked (${messageOf(error)})`);
  }
}

/** Stops as soon as a stream unpacks to more than the `size` that its file declares. */
export function inflateAll(packed: Uint8Array, wrapping: Wrapping, size: number, place: string): Uint8Array {
  checkBytes(`${place} unpacks to`, size);
  try {
    // One chunk for the whole saves a copy; deflate packs at most 1,032 bytes into one.
    const chunkSize = Math.min(size, packed.length * 1032) + 64;
    return INFLATERS[wrapping](packed, { maxOutputLength: Math.max(size, 1), chunkSize });
  } catch (error) {
    if (error instanceof RangeError)
      throw damaged(place, `it unpacks past the ${size} bytes that it declares`);
    throw damaged(place, `it cannot be unpacked (${messageOf(error)})`);
  }
}
