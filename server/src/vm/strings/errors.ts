import { ExceptionType, ParrotError } from '../errors';

export function nullStringError(): ParrotError {
  return new ParrotError(ExceptionType.UnexpectedNull, 'Invalid operation on null string');
}

export function binaryStringError(): ParrotError {
  return new ParrotError(ExceptionType.InvalidEncoding, 'Invalid operation on binary string');
}
