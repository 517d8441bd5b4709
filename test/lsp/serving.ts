import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { Client } from './client.js';

/** One server for a test file, on a folder with these files. No test may make it log a failure. */
export function serving(files: Record<string, string>): Client {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'theta lsp é-')));
  const client = new Client(folder, '--stdio', '--path', join(folder, '.vendor'));
  beforeAll(async () => {
    client.save(files);
    await client.start();
  });
  afterEach(async () => {
    await client.closeAll();
    expect(client.logged.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    expect(await client.stop()).toBe(0);
    rmSync(folder, { recursive: true });
  });
  return client;
}
