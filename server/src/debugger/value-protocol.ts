// The part of the protocol in `protocol.ts` that reads and sets values.

export interface ValueInfo {
  readonly value: string;
  readonly type: string;
  /** For `variables`; 0 when it has no children. */
  readonly reference: number;
  /** How many children it has, if they are to be asked for in pages: those of an array or a large hash. */
  readonly elementCount?: number;
  /** For `readMemory`, if it has bytes to show. */
  readonly memoryId?: number;
}

export interface MemoryContents {
  /** Of the first byte, in hexadecimal. */
  readonly address: string;
  /** In base 64. */
  readonly data: string;
  /** How many of the bytes asked for lie past those. */
  readonly unreadableBytes: number;
}

export interface VariableInfo extends ValueInfo {
  readonly name: string;
  readonly isReadOnly: boolean;
  /** What to evaluate to get it again. */
  readonly expression?: string;
}

export interface Completion {
  readonly label: string;
  readonly kind: 'variable' | 'function' | 'keyword';
}

export interface Page {
  /** The children of a value with an `elementCount` are all indexed, and any other value's all named. */
  readonly filter?: 'indexed' | 'named';
  readonly start?: number;
  readonly count?: number;
}

/** Where an expression was asked for. Only `repl` may assign or do I/O, and `hover` runs none of the program. */
export type EvaluationContext = 'repl' | 'hover' | 'clipboard' | 'watch';

export interface ValueTarget {
  variables(reference: number, page: Page): VariableInfo[];
  setVariable(reference: number, name: string, expression: string): ValueInfo;
  setExpression(target: string, expression: string, frameId: number): ValueInfo;
  /** Null for a statement, which has no value. */
  evaluate(text: string, frameId: number, context: EvaluationContext): ValueInfo | null;
  readMemory(memoryId: number, offset: number, count: number): MemoryContents;
  completions(frameId: number): Completion[];
  /** Null for a value that can't be watched. With the reference 0, the name is one in the frame. */
  dataIdOf(reference: number, name: string, frameId: number): string | null;
}
