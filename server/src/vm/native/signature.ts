import { parseNativeSignature } from '../../opcodes/native-signature';
import type { RegisterType } from '../../unit/operand';
import { ExceptionType, ParrotError } from '../errors';
import type { Pmc } from '../pmc/pmc';
import { type DataType, dataTypeNamed, dataTypeNumbered, isInteger, REFERENCE_FLAG } from './data-types';
import { requirePlainFloat } from './numbers';

export interface Parameter {
  readonly type: DataType;
  readonly isReference: boolean;
}

export interface CSignature {
  readonly result: DataType;
  readonly parameters: readonly Parameter[];
}

export function signatureFromLetters(letters: string): CSignature {
  const parsed = parseNativeSignature(letters);
  if ('fault' in parsed) {
    const { position, cause } = parsed.fault;
    const letter = [...letters][position];
    throw new ParrotError(
      ExceptionType.JitError,
      letter === 'v' ? cause : `Unknown param Signature ${letter}\n`,
    );
  }
  const { result, parameters } = parsed.signature;
  return {
    result: dataTypeNamed(result.type),
    parameters: parameters.map(({ type }) => ({ type: dataTypeNamed(type), isReference: false })),
  };
}

/** From an array or key of `DATATYPE_` numbers, the result's first. */
export function signatureFromNumbers(list: Pmc): CSignature {
  const [result, ...parameters] = Array.from({ length: Number(list.elements()) }, (_, index): Parameter => {
    const number = Number(list.getIntegerKeyedInt(index));
    const isReference = index > 0 && number >= REFERENCE_FLAG;
    const type = dataTypeNumbered(isReference ? number - REFERENCE_FLAG : number);
    const isVoidResult = index === 0 && type?.name === 'void';
    if (type === undefined || (type.size === 0 && !isVoidResult)) {
      throw new ParrotError(ExceptionType.KeyNotFound, `Unhandled NCI type: \`${type?.name ?? 'illegal'}'`);
    }
    if (type.kind === 'float') requirePlainFloat(type);
    return { type, isReference };
  }) as [Parameter?, ...Parameter[]];
  return { result: result?.type ?? dataTypeNamed('void'), parameters };
}

/** The type in which PIR passes or receives a C value. */
export function registerTypeOf(type: DataType): RegisterType {
  if (isInteger(type)) return 'I';
  if (type.kind === 'float') return 'N';
  return type.name === 'cstr' || type.name === 'STRING' ? 'S' : 'P';
}
