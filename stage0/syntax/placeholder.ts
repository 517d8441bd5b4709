/** Text that is being typed parses more often with a name at the cursor. `before` and `after` lie around the cursor. */

/** Any kind of name may start with it. */
export const PLACEHOLDER = 'X';

export const lacksName = (before: string, after: string): boolean => !/\w/.test(before.slice(-1) + after.slice(0, 1));

export const lacksOperand = (before: string, after: string): boolean =>
  /[(,.:=<>+*/%&|!-]$/.test(before.trimEnd().slice(-1)) && /^[ \t]*([),\]}\n]|$)/.test(after);
