import { aggregate } from '../shared/sweep/aggregate.ts';
import { attempt } from '../shared/sweep/attempt.ts';
import { deadLetter } from '../shared/sweep/dead-letter.ts';
import type { Runtime } from '../shared/sweep/runtime.ts';
import { type Host, runtimeOf } from './host.ts';
import { type SqsHandler, sqsHandler } from './sqs-handler.ts';

/** Only the root of a sweep needs the charts' code. */
const renderReport: Runtime['renderOutputs'] = async (summary) =>
  (await import('../shared/report/outputs.ts')).renderOutputs(summary);

export function createHandler(host: Host, renderOutputs = renderReport): SqsHandler {
  const runtime: Runtime = { ...runtimeOf(host), renderOutputs };
  return sqsHandler(host, ({ message, receiveCount, fromDeadLetters }) =>
    fromDeadLetters ? deadLetter(runtime, message) : attempt(runtime, message, receiveCount, aggregate),
  );
}
