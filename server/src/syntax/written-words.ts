// Names, registers, integers and operators that are their own origins. They are most of a program, and one object for each,
// with no copy of its text, takes less than half the memory of two.
import type { Origin } from '../source/origin';
import { Span } from '../source/span';
import type { IntLiteral, Name, Operator, RegisterOperand, RegisterType } from './statement';

abstract class WrittenWord extends Span {
  constructor({ passage, start, end, expansion }: Span) {
    super(passage, start, end, expansion);
  }

  get origin(): Origin {
    return this;
  }

  /** For `toJSON`, which must not lead back to the word. */
  protected bareOrigin(): Origin {
    return new Span(this.passage, this.start, this.end, this.expansion);
  }
}

export class WrittenName extends WrittenWord implements Name {
  get kind(): 'name' {
    return 'name';
  }

  toJSON(): Name {
    return { kind: this.kind, text: this.text, origin: this.bareOrigin() };
  }
}

export class WrittenRegister extends WrittenWord implements RegisterOperand {
  get kind(): 'register' {
    return 'register';
  }

  get type(): RegisterType {
    return registerTypeOf(this.text);
  }

  get physical(): number | undefined {
    return physicalNumberOf(this.text);
  }

  toJSON(): RegisterOperand {
    const { kind, text, type, physical } = this;
    return { kind, text, type, physical, origin: this.bareOrigin() };
  }
}

export class WrittenInteger extends WrittenWord implements IntLiteral {
  constructor(
    span: Span,
    readonly value: number,
  ) {
    super(span);
  }

  get kind(): 'int' {
    return 'int';
  }

  toJSON(): IntLiteral {
    return { kind: this.kind, value: this.value, origin: this.bareOrigin() };
  }
}

export class WrittenOperator extends WrittenWord implements Operator {
  constructor(
    span: Span,
    readonly op: string,
  ) {
    super(span);
  }

  toJSON(): Operator {
    return { text: this.text, op: this.op, origin: this.bareOrigin() };
  }
}

export function registerTypeOf(text: string): RegisterType {
  return text[text[0] === '$' ? 1 : 0] as RegisterType;
}

export function physicalNumberOf(text: string): number | undefined {
  return text[0] === '$' ? undefined : Number(text.slice(1));
}
