// Drives the engine with the plain values that its reader gives.
import { Layout } from '../../server/src/layouts/layout';

const ifKind = (kind) => (value) => (typeof value === kind ? value : undefined);

const plainAccess = {
  fields: (value) => (value instanceof Map ? (name) => value.get(name) : undefined),
  elements: (value) =>
    Array.isArray(value) ? { count: value.length, at: (index) => value[index] } : undefined,
  integer: ifKind('bigint'),
  float: ifKind('number'),
  text: ifKind('string'),
  bytes: (value) => (value instanceof Uint8Array ? value : undefined),
};

export function layoutOf(text, language = 'layout', platform = 'unix') {
  const layout = new Layout();
  layout.describe(language, text, platform);
  return layout;
}

/** The input gives no more than it is asked for, as a slow pipe would. */
export const read = (layout, name, bytes) =>
  layout.read(name, { origin: 0, peek: (count) => bytes.subarray(0, count) });
export const write = (layout, name, record) => layout.write(name, record, plainAccess).bytes;

export const record = (fields) => new Map(Object.entries(fields));
export const fromHex = (text) => new Uint8Array(Buffer.from(text.replaceAll(' ', ''), 'hex'));
export const toHex = (bytes) => Buffer.from(bytes).toString('hex');
