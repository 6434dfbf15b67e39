import { type App, Stack } from 'aws-cdk-lib';
import { DEFAULT_STACK_NAME } from '../functions/deployment.ts';
import { InputError } from '../shared/errors.ts';
import { suggestName } from '../shared/spec/read-setting.ts';
import { PilotSweep } from './pilot-sweep.ts';
import { SETTING_NAMES } from './settings.ts';

const CONTEXT_NAMES = [...SETTING_NAMES, 'plugins', 'stackName'];

/** The stack of `cdk deploy` in a clone: the construct alone, set from the app's context. */
export function createStack(app: App): Stack {
  const context = app.node.getAllContext();
  for (const name of Object.keys(context)) refuseMisspelt(name);
  const stack = new Stack(app, context.stackName ?? DEFAULT_STACK_NAME, {
    description: 'pilot-sweep: compares pilot-assignment schemes in massive MIMO',
  });
  const plugins: string | string[] = context.plugins ?? [];
  new PilotSweep(stack, 'Sweep', {
    ...Object.fromEntries(SETTING_NAMES.map((name) => [name, context[name]])),
    plugins: [plugins]
      .flat()
      .flatMap((list) => list.split(',').map((path) => path.trim()))
      .filter(Boolean),
  });
  return stack;
}

/** CDK keeps its own keys in the context too, so only a name close to one of ours is an error. */
function refuseMisspelt(name: string): void {
  if (CONTEXT_NAMES.includes(name) || /[:@]/.test(name)) return;
  const hint = suggestName(name, CONTEXT_NAMES);
  if (hint.startsWith('did you mean')) throw new InputError(`${name} is not a setting of the stack; ${hint}`);
}
