// Converts between text and bytes. A browser's TextEncoder and TextDecoder have no true Latin-1.
export { Buffer, isAscii, isUtf8 } from 'node:buffer';
