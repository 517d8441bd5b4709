/**
 * Programs on which today's product differs from the release on purpose, because the release's result was wrong or
 * only a fault in its checker let the program through. Each is listed by the name that `npm run compat` prints, with
 * the reason, as in `'mutant-1-412': 'The release took a type parameter named Pair for a kind'`.
 */
export const CORRECTIONS: Readonly<Record<string, string>> = {};
