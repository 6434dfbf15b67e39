/** Interleavings that are too rare to leave to the seeds. */
import { expect, test } from 'vitest';
import { Account } from './account.ts';
import { CloudSweep, cleanResults, LAYOUTS, MOST_HOPS } from './cloud-sweep.ts';

const { small, real } = LAYOUTS;
const HOUR = 3_600_000;

const isPut = ({ command, target }, name) => command === 'PutObject' && target.endsWith(name);

/** Gives each of these once, to the first request that it fits. */
function once(account, ...rules) {
  account.interfere = (request) => {
    const at = rules.findIndex(([fits]) => fits(request));
    return at >= 0 && rules.splice(at, 1)[0][1];
  };
  return () => rules.length === 0;
}

/** Delivers a message once more. */
function repeat({ account, id }, step, path, round = 0) {
  account.queues[step].send(JSON.stringify({ sweepId: id, step, path, round }), 1);
}

test('a hundred late duplicates merge nothing again', async () => {
  const account = new Account();
  const sweep = await new CloudSweep(account, real).start();
  await sweep.end();
  const sent = account.requests.splice(0).filter(({ target }) => target === 'solve');
  for (const { MessageBody } of sent.flatMap(({ input }) => input.Entries).slice(0, 100)) {
    account.queues.solve.send(MessageBody, 1);
  }
  await sweep.end();
  expect(account.requests.filter((request) => request.target.includes('/nodes/'))).toEqual([]);
});

test('a writer that changes nothing cannot leave its report beside a newer summary', async () => {
  const account = new Account();
  account.interfere = (request) => isPut(request, 'results/000/000/000/000.ok') && { status: 403 };
  const sweep = await new CloudSweep(account, small).start();
  await sweep.end();
  // The repeated merge writes its report after the resume's, and its summary before.
  const paused = once(account, [(request) => isPut(request, 'report.html'), { pause: 20_000 }]);
  repeat(sweep, 'aggregate', []);
  await account.clock.run(paused);
  once(account, [(request) => isPut(request, 'summary.json'), { pause: 40_000 }]);
  await sweep.resume();
  expect((await sweep.end()).status).toBe('complete');
});

test('a writer of an ended round that is killed does not leave its report behind', async () => {
  const account = new Account();
  account.interfere = (request) => isPut(request, 'results/000/000/000/000.ok') && { status: 403 };
  const sweep = await new CloudSweep(account, small).start();
  await sweep.end();
  const paused = once(account, [
    (request) => isPut(request, 'report.html'),
    { pause: 20_000, kill: 'after' },
  ]);
  repeat(sweep, 'aggregate', []);
  await account.clock.run(paused);
  await sweep.resume();
  expect((await sweep.end()).status).toBe('complete');
});

test('a slow write of a try that failed does not land after the next try', async () => {
  const account = new Account();
  once(
    account,
    [(request) => isPut(request, 'report.html'), { pause: 20_000 }],
    [(request) => isPut(request, 'summary.csv'), { status: 403 }],
  );
  const layout = { spec: { ...LAYOUTS.deep.spec, instances: 1 } };
  expect((await (await new CloudSweep(account, layout).start()).end()).status).toBe('complete');
});

test('a corrupt record that is removed just after a resume began does not hang it', async () => {
  const account = new Account();
  const isOfNextShard = (request) => isPut(request, 'results/001/000/002/000.ok');
  account.interfere = (request) => isOfNextShard(request) && { status: 403 };
  const sweep = await new CloudSweep(account, small).start();
  await account.clock.runFor(60_000);
  account.bucket.write(sweep.key('nodes/shards/001/000/001.ok'), new Uint8Array());
  account.interfere = (request) =>
    request.command === 'DeleteObject' ? { pause: 20_000 } : isOfNextShard(request) && { status: 403 };
  await account.clock.run(() => account.requests.at(-1).command === 'DeleteObject');
  // The resume takes the corrupt shard for done, and finishes the next one only after the removal.
  once(account, [isOfNextShard, { pause: 40_000 }]);
  await sweep.resume();
  expect((await sweep.end()).instances.failed).toBe(3);
  await sweep.resume();
  expect((await sweep.end()).results).toEqual(await cleanResults(small));
});

test('throttling that uses up every receive fails no instance', async () => {
  const account = new Account();
  const sweep = await new CloudSweep(account, small).start();
  await account.clock.run(() => account.queues.solve.waiting.length > 0);
  account.occupy(10, 3 * HOUR);
  expect((await sweep.end()).results).toEqual(await cleanResults(small));
  expect(account.faults.counts.deadLetter).toBeGreaterThan(0);
});

test('throttling at every step does not lengthen a chain towards the limit of 16', async () => {
  const account = new Account();
  for (const name of ['generate', 'solve', 'aggregate']) {
    const queue = account.queues[name];
    const send = queue.send.bind(queue);
    const seen = new Set();
    // Each message goes straight to the dead letters the first time, with no try.
    queue.send = (body, ...rest) => {
      const { step, path } = JSON.parse(body);
      (seen.has(step + path) ? send : account.queues.deadLetter.send.bind(account.queues.deadLetter))(
        body,
        ...rest,
      );
      seen.add(step + path);
    };
  }
  const summary = await (await new CloudSweep(account, small).start()).end();
  expect(summary.failures[0].cause).toContain('is the function throttled?');
  expect(account.mostHops).toBeLessThanOrEqual(MOST_HOPS);
});

test('a duplicate that runs out of tries does not fail work that is under way', async () => {
  const account = new Account();
  account.interfere = ({ by }) => by === 'solver' && { pause: 5000 };
  const sweep = await new CloudSweep(account, small).start();
  await account.clock.runFor(3000);
  const message = { sweepId: sweep.id, step: 'generate', path: [1], round: 0, requeued: 9 };
  account.queues.deadLetter.send(JSON.stringify(message), 1);
  await sweep.end();
  expect(account.bucket.keys(sweep.key('nodes/')).filter((key) => !key.endsWith('.ok'))).toEqual([]);
});
