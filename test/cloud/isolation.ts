import { devNull } from 'node:os';

export const REGION = 'us-east-1';
export const ACCOUNT = '000000000000';

/** The environment for a process that loads the AWS SDK or the CDK: it can reach one port here, and no account. */
export function isolatedEnv(port: number): Record<string, string> {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(AWS_|CDK_)|_proxy$/i.test(name));
  return {
    ...(Object.fromEntries(inherited) as Record<string, string>),
    AWS_EC2_METADATA_DISABLED: 'true',
    CDK_DISABLE_CLI_TELEMETRY: 'true',
    CDK_DISABLE_VERSION_CHECK: 'true',
    AWS_ACCESS_KEY_ID: 'test',
    AWS_SECRET_ACCESS_KEY: 'test',
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
    AWS_REGION: REGION,
    AWS_ENDPOINT_URL: `http://127.0.0.1:${port}`,
    AWS_ENDPOINT_URL_S3: `http://127.0.0.1:${port}`,
  };
}

/** Puts this process under `isolatedEnv`. */
export function isolate(port: number): void {
  const env = isolatedEnv(port);
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  Object.assign(process.env, env);
}
