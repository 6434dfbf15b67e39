/** Which axis of a user's array is which. */
import { InputError } from '../errors.ts';
import { type ArrayKind, INSTANCE, plainName, type Reading } from './array-kind.ts';
import { countOf, quoted, type Variable } from './variable.ts';

/** For each axis of a file's array, which of ours it is: 0 is the instance, and the kind's own follow. */
export type Order = number[];

export function showOrder(order: Order, kind: ArrayKind): string {
  return order.map((axis) => [INSTANCE, ...kind.axes][axis][0]).join(',');
}

/** The order that the user gave, if any. */
export function givenOrder({ axes, spell }: Reading, kind: ArrayKind): Order | undefined {
  if (axes === undefined) return undefined;
  const words = axes.split(/[\s,;×]+/).filter(Boolean);
  const order = words.map((word) =>
    [INSTANCE, ...kind.axes].findIndex((names) => names.includes(plainName(word))),
  );
  const complete = kind.axes.every((_, axis) => order.includes(axis + 1));
  if (complete && !order.includes(-1) && new Set(order).size === order.length) return order;
  const own = kind.axes.map(([name]) => name).join(',');
  throw new InputError(
    `${spell('axes')} ${quoted(axes)} must name each of ${own} once, in the file's order, and instance too for a batch`,
  );
}

/** The size along each of our axes. MATLAB drops last axes of size 1, so an order may be longer than the shape. */
export function sizesOf(shape: number[], order: Order, kind: ArrayKind): number[] {
  return [0, ...kind.axes.map((_, axis) => axis + 1)].map((axis) => shape[order.indexOf(axis)] ?? 1);
}

/**
 * The orders under which a variable has a right shape. Unless the user says otherwise, one instance is in our order,
 * and a batch has the instance first, as is usual in NumPy, or last, as in MATLAB. Only a variable that is `chosen`
 * already may lack axes, since any scalar of a workspace would otherwise be one user in one cell.
 */
export function fittingOrders(
  variable: Variable,
  kind: ArrayKind,
  given: Order | undefined,
  chosen: boolean,
): Order[] {
  const { shape, instanceAxis, columnMajor } = variable;
  const one = kind.axes.map((_, axis) => axis + 1);
  const batch = { first: [0, ...one], last: [...one, 0] };
  const batches = instanceAxis ? [batch[instanceAxis]] : [batch.first, batch.last];
  const orders = given ? [given] : shape.length > one.length ? batches : [one];
  return orders.filter((order) => {
    const dropped = columnMajor && shape.length < order.length && (chosen || shape.length >= one.length);
    const [instances, ...sizes] = sizesOf(shape, order, kind);
    return (shape.length === order.length || dropped) && instances > 0 && kind.fits(sizes);
  });
}

/** A variable's numbers with our axes in our order, the last varying fastest. */
export function reorder(
  values: Float64Array,
  variable: Variable,
  order: Order,
  kind: ArrayKind,
): Float64Array {
  const { shape, columnMajor } = variable;
  const sizes = sizesOf(shape, order, kind);
  const strides = sizes.map((_, axis) => {
    const at = order.indexOf(axis);
    return countOf(columnMajor ? shape.slice(0, at) : shape.slice(at + 1));
  });
  const result = new Float64Array(values.length);
  let filled = 0;
  function copy(axis: number, from: number): void {
    const [size, stride] = [sizes[axis], strides[axis]];
    if (axis < sizes.length - 1)
      for (let index = 0; index < size; index++) copy(axis + 1, from + index * stride);
    else for (let index = 0; index < size; index++) result[filled++] = values[from + index * stride];
  }
  copy(0, 0);
  return result;
}
