/** The count of evaluations at a curve's point: 1, 2, 3, 4, 6, 8, 12, 16, 24, … */
export function curveEvaluations(point: number): number {
  let evaluations = point === 0 ? 1 : 3 - (point % 2);
  for (let doubled = 2; doubled < point; doubled += 2) evaluations *= 2;
  return evaluations;
}

/** The best value so far against the count of evaluations, on a grid that all schemes share. */
export class Curve {
  private readonly values: number[] = [];
  private next = 1;
  private best = Number.NaN;

  /** Takes note that `value` was known once `evaluations` had been spent. */
  observe(evaluations: number, value: number): void {
    // Points before the first value have nothing to show, and stay NaN.
    while (this.next < evaluations) {
      this.values.push(this.best);
      this.next = curveEvaluations(this.values.length);
    }
    if (!(this.best >= value)) this.best = value;
  }

  /** The values up to the first point at or past `evaluations`; none if no value was observed. */
  finish(evaluations: number): number[] {
    if (Number.isNaN(this.best)) return [];
    this.observe(evaluations, this.best);
    return [...this.values, this.best];
  }
}
