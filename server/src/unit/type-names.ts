// The VM numbers types as the front end does, and sees it only through `unit/`.
export { CORE_TYPE_NAMES, TYPE_NUMBERS } from '../syntax/type-numbers';
