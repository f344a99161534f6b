export { type BuiltinOptions, builtinRecogniser } from './builtin.js';
export { decideModes } from './decide-modes.js';
export { BUILTIN_SITES, type BuiltinSite } from './sites.js';
