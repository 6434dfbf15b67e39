import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import type { LambdaPool } from './lambda-pool.ts';

function describeStacks(name: string | null, outputs): [number, string] {
  if (name !== 'PilotSweep') {
    const error = `<Code>ValidationError</Code><Message>Stack with id ${name} does not exist</Message>`;
    return [400, `<ErrorResponse><Error>${error}</Error></ErrorResponse>`];
  }
  const members = Object.entries(outputs).map(
    ([key, { Value }]) => `<member><OutputKey>${key}</OutputKey><OutputValue>${Value}</OutputValue></member>`,
  );
  const stacks = `<Stacks><member><Outputs>${members.join('')}</Outputs></member></Stacks>`;
  return [
    200,
    `<DescribeStacksResponse><DescribeStacksResult>${stacks}</DescribeStacksResult></DescribeStacksResponse>`,
  ];
}

/** The two calls that the commands make and fauxqs lacks: DescribeStacks and Invoke. The key `expired` has expired. */
export async function startControlPlane(template, pools: Record<string, LambdaPool>) {
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const invoked = /functions\/([^/]+)\/invocations/.exec(request.url)?.[1];
    if (request.headers.authorization?.includes('Credential=expired/')) {
      response.writeHead(403).end('<ErrorResponse><Error><Code>ExpiredToken</Code></Error></ErrorResponse>');
    } else if (invoked) {
      const { answer, error } = await pools[invoked].invoke(JSON.parse(body));
      response.writeHead(200, error ? { 'x-amz-function-error': 'Unhandled' } : {});
      response.end(JSON.stringify(error ?? answer));
    } else {
      const [status, xml] = describeStacks(new URLSearchParams(body).get('StackName'), template.Outputs);
      response.writeHead(status).end(xml);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return {
    env: { AWS_ENDPOINT_URL_CLOUDFORMATION: url, AWS_ENDPOINT_URL_LAMBDA: url },
    stop: () => server.close().closeAllConnections(),
  };
}
