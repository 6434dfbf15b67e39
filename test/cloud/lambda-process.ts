/** One execution environment: loads a bundle, and runs each event that the parent sends. */
import { randomUUID } from 'node:crypto';
import { pathToFileURL } from 'node:url';

const [file, exported, timeoutSeconds] = process.argv.slice(2);
const loaded = import(pathToFileURL(file).href);
let cpuBefore = 0;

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
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const cpuSeconds = (userCPUTime + systemCPUTime - cpuBefore) / 1e6;
  cpuBefore = userCPUTime + systemCPUTime;
  process.send({ ...outcome, peakMb: maxRSS / 1024, cpuSeconds });
});
