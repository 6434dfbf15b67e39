import type { Call, Emulator } from './emulator.ts';
import { resources } from './template.ts';

const matches = (pattern: string, text: string) =>
  new RegExp(`^${pattern.split('*').map(RegExp.escape).join('.*')}$`).test(text);

/** Every (role, action, resource) that the template allows. Anything this cannot judge is an error. */
export function grantsOf(template): Call[] {
  return resources(template, 'IAM::Policy').flatMap(({ Roles, PolicyDocument }) =>
    PolicyDocument.Statement.flatMap(({ Effect, Action, Resource, ...rest }) => {
      if (Effect !== 'Allow' || Object.keys(rest).length > 0)
        throw new Error('only plain Allow is understood');
      return Roles.flatMap((caller) =>
        [Action]
          .flat()
          .flatMap((action) => [Resource].flat().map((resource) => ({ caller, action, resource }))),
      );
    }),
  );
}

/** Has the emulator deny what the template's policies do not allow, to callers whose access key is a role's id. */
export function enforcePolicies(emulator: Emulator, template) {
  const roles = resources(template, 'IAM::Role').map(({ id }) => id);
  const grants = grantsOf(template);
  const unused = new Set(grants);
  const denied: Call[] = [];
  const allows = (call: Call) => {
    if (!roles.includes(call.caller)) return true;
    const grant = grants.find(
      ({ caller, action, resource }) =>
        caller === call.caller && action === call.action && matches(resource, call.resource),
    );
    if (grant) unused.delete(grant);
    else denied.push(call);
    return grant !== undefined;
  };
  emulator.gates.add((call) => (allows(call) ? undefined : [403, 'AccessDenied']));
  // Without the right to list the bucket, S3 would have answered 403 in place of 404.
  emulator.missingKeyListeners.add((call) =>
    allows({ ...call, action: 's3:ListBucket', resource: call.resource.split('/')[0] }),
  );
  return { denied, unused };
}
