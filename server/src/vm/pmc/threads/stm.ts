// The PMCs of software transactional memory.
import { method } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { readOnlyCopy } from './data-graph';
import { Reference } from './reference';
import {
  currentTransaction,
  readVariable,
  requireTransaction,
  Transaction,
  Variable,
  writeVariable,
} from './transactions';

/** An STMVar or STMRef gives its own variable. Anything else is the first value of a new one. */
function variableFor(initializer: Pmc): Variable {
  const isHandle = initializer instanceof StmVar || initializer instanceof StmRef;
  return isHandle ? initializer.variable : new Variable(initializer);
}

class StmVar extends Pmc {
  variable = new Variable(PMCNULL);

  override initPmc(initializer: Pmc): void {
    this.variable = variableFor(initializer);
  }

  override clone(): Pmc {
    return Object.assign(new StmVar(), { variable: this.variable });
  }
}

/** A transactional variable that is used as if it were its value. */
class StmRef extends Reference {
  variable = new Variable(PMCNULL);

  override initPmc(initializer: Pmc): void {
    this.variable = variableFor(initializer);
  }

  override clone(): Pmc {
    return Object.assign(new StmRef(), { variable: this.variable });
  }

  override defined(): boolean {
    return this.targetForReading() !== PMCNULL;
  }

  override getPmc(): Pmc {
    return this.targetForWriting('deref');
  }

  override setPmc(value: Pmc): void {
    writeVariable(this.variable, value);
  }

  targetForReading(): Pmc {
    return readVariable(this.variable);
  }

  targetForWriting(action: string): Pmc {
    return requireTransaction(`${action}() on an STMRef`).update(this.variable);
  }
}

/** What the innermost transaction had read and written when this was made. */
class StmLog extends Pmc {
  saved = new Transaction(undefined);

  override init(): void {
    this.saved = currentTransaction()?.snapshot() ?? this.saved;
  }
}

export const stmVarType = definePmc(StmVar, {
  name: 'STMVar',
  methods: {
    get_read: method([], 'P', ({ variable }: StmVar) => readOnlyCopy(readVariable(variable))),
    get_update: method([], 'P', ({ variable }: StmVar) => requireTransaction('get_update').update(variable)),
    set: method(['P'], '', ({ variable }: StmVar, value) => writeVariable(variable, value)),
  },
});

export const stmRefType = definePmc(StmRef, { name: 'STMRef' });

export const stmLogType = definePmc(StmLog, {
  name: 'STMLog',
  methods: { replay: method([], '', ({ saved }: StmLog) => requireTransaction('replay').absorb(saved)) },
});
