/** One execution environment: loads a bundle, and runs each event that the parent sends. */
import { randomUUID } from 'node:crypto';
import { pathToFileURL } from 'node:url';

const [file, exported, timeoutSeconds] = process.argv.slice(2);
const loaded = import(pathToFileURL(file).href);

process.on('disconnect', () => process.exit());
process.on('message', async (event) => {
  const handler = (await loaded)[exported];
  const deadline = Date.now() + 1000 * Number(timeoutSeconds);
  const context = {
    awsRequestId: randomUUID(),
    functionName: process.env.AWS_LAMBDA_FUNCTION_NAME,
    memoryLimitInMB: process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE,
    getRemainingTimeInMillis: () => deadline - Date.now(),
  };
  const outcome = await handler(event, context).then(
    (answer) => ({ answer }),
    (error) => ({ error: { errorType: error.name, errorMessage: error.message } }),
  );
  process.send({ ...outcome, peakMb: process.resourceUsage().maxRSS / 1024 });
});
