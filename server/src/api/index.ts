// The entry point of `api.js`. api.d.ts says what each function does.
export { check, expand, format, parse } from './analysing';
export { compile, run } from './running';
