/** The names of stage1's passes, as in `stage1/Ir/Passes.th`, so that a wrong one is refused before a build starts. */

/** In the order in which they run. */
export const PASSES = [
  'lower', 'fusion', 'closures', 'in-place', 'simplify', 'fold', 'slices', 'inline', 'specialize', 'dead-code',
  'jump-threading', 'worker-wrapper', 'unroll', 'dead-functions', 'error-sites', 'split', 'sink', 'tail-calls',
  'integers', 'speculate', 'if-conversion', 'borrowing', 'counting', 'reuse', 'merge-cases',
] as const;

export type Pass = (typeof PASSES)[number];

export const LAST_PASS: Pass = PASSES[PASSES.length - 1];

/** Without one of these there is no module, or one that means something else. */
const REQUIRED = ['lower', 'closures', 'simplify', 'dead-functions', 'tail-calls', 'counting'] as const;

export type OptionalPass = Exclude<Pass, (typeof REQUIRED)[number]>;

export const OPTIONAL_PASSES = PASSES.filter((pass): pass is OptionalPass => !REQUIRED.some((name) => name === pass));
