/** The queues and their consumers at the default settings. `npm run test:faults` checks this against the template. */
export const STACK_SHAPE = {
  generate: { handler: 'generator', timeout: 60, visibility: 360, maxReceiveCount: 5, maxConcurrency: 2 },
  solve: { handler: 'solver', timeout: 300, visibility: 1800, maxReceiveCount: 5, maxConcurrency: 4 },
  aggregate: { handler: 'aggregator', timeout: 300, visibility: 1800, maxReceiveCount: 5, maxConcurrency: 2 },
  deadLetter: { handler: 'aggregator', timeout: 300, visibility: 1800, maxConcurrency: 2 },
};
