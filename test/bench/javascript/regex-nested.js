export const run = (length) => [...'a'.repeat(length).matchAll(/(a+)+b|a/gu)].length;
