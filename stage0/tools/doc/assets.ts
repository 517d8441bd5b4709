/** In Theta's home: the bundles of `browser/`, which every site gets a copy of. */
export const SCRIPT_PATH = 'dist/doc-search.js';
export const STYLE_PATH = 'dist/doc-style.css';
