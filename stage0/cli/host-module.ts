import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../host/diagnostics.js';
import type { HostFunctions } from '../host/types.js';
import { CommandError } from './terminal.js';

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export async function loadHostModule(file: string): Promise<HostFunctions> {
  if (!existsSync(file)) throw new CommandError(`cannot load the host ${file}: there is no such file`);
  const module = (await import(pathToFileURL(file).href).catch((error: unknown) => {
    throw new CommandError(`cannot load the host ${file}: ${messageOf(error)}`);
  })) as { default?: unknown };
  if (isObject(module.default) && Object.values(module.default).every(isObject)) return module.default as HostFunctions;
  throw new CommandError(`the host ${file} needs a default export of the form { Capsule: { name() { … } } }`);
}
