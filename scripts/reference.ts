/** Writes the library reference. */
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../stage0/host/node/atomic-write.js';
import { HOME } from '../stage0/host/node/home.js';
import { describeLibrary } from '../stage0/tools/doc/library.js';
import { REFERENCE_FOLDER, referencePages } from './reference/pages.js';

const folder = join(HOME, REFERENCE_FOLDER);
const pages = referencePages(describeLibrary());
mkdirSync(folder, { recursive: true });
for (const [name, text] of Object.entries(pages)) writeAtomically(join(folder, name), text);
for (const name of readdirSync(folder)) if (name.endsWith('.md') && !(name in pages)) rmSync(join(folder, name));
