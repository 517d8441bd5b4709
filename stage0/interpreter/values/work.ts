/**
 * How many items of lists and units of texts have been copied or stepped over, apart from short runs. Tests hold the
 * promised costs by this count, which no clock disturbs.
 */
export const work = { done: 0 };
