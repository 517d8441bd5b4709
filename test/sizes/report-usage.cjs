// Loaded into a measured process, which then writes what it has used to descriptor 3.
// eslint-disable-next-line @typescript-eslint/no-require-imports, no-undef
const { writeSync } = require('node:fs');
process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));
