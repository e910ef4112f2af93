import type { Interpreter } from './interpreter';

/**
 * The interpreter that is running. PMCs and ops reach it here, which also lets a base class make
 * instances of its subclasses without importing them.
 */
export let vm: Interpreter;

export function activate(interpreter: Interpreter): void {
  vm = interpreter;
}

/** State that each interpreter has one of, made on first use. Call the result to get it. */
export function perInterpreter<State>(create: () => State): () => State {
  const states = new WeakMap<Interpreter, State>();
  let owner: Interpreter | undefined;
  let state: State;
  return () => {
    if (owner !== vm) {
      if (!states.has(vm)) states.set(vm, create());
      state = states.get(vm) as State;
      owner = vm;
    }
    return state;
  };
}
