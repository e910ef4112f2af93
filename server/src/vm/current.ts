import type { Interpreter } from './interpreter';

/**
 * The interpreter that is running. PMCs and ops reach it here, which also lets a base class make
 * instances of its subclasses without importing them. Only `withInterpreter` changes it.
 */
export let vm: Interpreter;

/** Makes an interpreter the running one for the length of some work, so that two can nest or take turns. */
export function withInterpreter<Result>(interpreter: Interpreter, work: () => Result): Result {
  const outer = vm;
  vm = interpreter;
  try {
    return work();
  } finally {
    vm = outer;
  }
}

let partCount = 0;

/** State that each interpreter has one of, made on first use. Call the result to get it. */
export function perInterpreter<State>(create: () => State): () => State {
  const index = partCount++;
  return () => (vm.parts[index] ??= create()) as State;
}
